package io.taskgate.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.taskgate.validator.shell.RewardWrites;
import io.taskgate.validator.shell.ShellFault;
import io.taskgate.validator.shell.ShellParser;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A fault lies in the script, a line before it changes no verdict, and text that is only quoted has none. */
final class ShellTarget implements Target {
    @Override
    public List<byte[]> seeds() {
        return Stream.of(
                        "if [[ $a =~ ^(x|y)# ]]; then f() { :; }; elif ! time -p b; then c 2>&1 |& d; else e & fi",
                        "for ((i=0; i<3; i++)); do a[i]+=$((i*2)); done; while read -r x; do :; done < <(ls !(a|b))",
                        "case \"${1:-$(id -u)}\" in (a|b) x=(1 'two' $'\\'');;& *) `y \\`z\\``;; esac",
                        "cat <<-'A' <<B\n\ttext\n\tA\n$x\nB\ny=$(cat <<C\nz\nC)\ncoproc n { function g { $[1]; }; }",
                        "D=/logs/verifier # where\nmkdir -p $D && echo 1 >| \"${D}/reward.txt\" || echo fail > $D/reward.txt")
                .map(seed -> seed.getBytes(UTF_8))
                .toList();
    }

    @Override
    public void check(byte[] input) {
        String script = new String(input, UTF_8);
        Optional<Integer> fault = faultIn(script);
        fault.ifPresent(offset -> assertThat(offset).isBetween(0, script.length()));
        assertThat(faultIn("true\n" + script).isPresent()).isEqualTo(fault.isPresent());
        assertThat(faultIn("echo '" + script.replace("'", "'\\''") + "'")).isEmpty();
        assertThat(faultIn("cat <<'END'\n" + script.replace("END", "end") + "\nEND\n"))
                .isEmpty();
        assertThat(new RewardWrites(script).wordAt()).isBetween(-1, script.length());
    }

    private static Optional<Integer> faultIn(String script) {
        try {
            ShellParser.check(script);
            return Optional.empty();
        } catch (ShellFault fault) {
            return Optional.of(fault.offset());
        }
    }
}
