package io.taskgate.files.parquet;

import com.github.luben.zstd.Zstd;
import io.airlift.compress.Compressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.ParquetDecodingException;

/** Compression of pages. The library's own codecs go through Hadoop, without which GZIP fails. */
final class Codecs {
    private Codecs() {}

    /** The {@code size} bytes that a page holds from an offset on. */
    static byte[] decompress(CompressionCodec codec, byte[] page, int offset, int size)
            throws UnreadableParquetException {
        byte[] plain = new byte[size];
        int length = page.length - offset;
        long produced = size == 0
                ? 0
                : switch (codec) {
                    case UNCOMPRESSED -> {
                        System.arraycopy(page, offset, plain, 0, size);
                        yield length;
                    }
                    case SNAPPY -> new SnappyDecompressor().decompress(page, offset, length, plain, 0, size);
                    case LZ4_RAW -> new Lz4Decompressor().decompress(page, offset, length, plain, 0, size);
                    case ZSTD -> Zstd.decompressByteArray(plain, 0, size, page, offset, length);
                    case GZIP -> gunzip(new ByteArrayInputStream(page, offset, length), plain);
                    default ->
                        throw new UnreadableParquetException("is a Parquet file compressed with " + codec
                                + "; write it again with Snappy, Zstandard, GZIP or LZ4_RAW");
                };
        if (produced != size) {
            throw new ParquetDecodingException("A page is not of its stated size");
        }
        return plain;
    }

    /** Snappy, which every reader has. */
    static CompressionCodecFactory forWriting() {
        return new Snappy();
    }

    private static int gunzip(InputStream page, byte[] plain) {
        try (InputStream in = new GZIPInputStream(page, 1 << 14)) {
            int read = in.readNBytes(plain, 0, plain.length);
            return in.read() < 0 ? read : -1;
        } catch (IOException e) {
            throw new ParquetDecodingException(e);
        }
    }

    private static final class Snappy implements CompressionCodecFactory, CompressionCodecFactory.BytesInputCompressor {
        private final Compressor compressor = new SnappyCompressor();

        @Override
        public BytesInput compress(BytesInput page) throws IOException {
            byte[] plain = page.toInputStream().readAllBytes();
            byte[] packed = new byte[compressor.maxCompressedLength(plain.length)];
            return BytesInput.from(packed, 0, compressor.compress(plain, 0, plain.length, packed, 0, packed.length));
        }

        @Override
        public CompressionCodecName getCodecName() {
            return CompressionCodecName.SNAPPY;
        }

        @Override
        public BytesInputCompressor getCompressor(CompressionCodecName codec) {
            return this;
        }

        @Override
        public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
            throw new UnsupportedOperationException("A writer decompresses nothing");
        }

        @Override
        public void release() {
            // Nothing is held outside the heap.
        }
    }
}
