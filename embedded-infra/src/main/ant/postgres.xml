<?xml version="1.0" encoding="UTF-8"?>
<!-- Repacks the PostgreSQL that the pom's profile chose. On a platform with no profile it does nothing. -->
<project default="repack">
  <target name="check">
    <basename property="source" file="${jar}"/>
    <condition property="needed">
      <and>
        <isset property="postgres.archive"/>
        <not>
          <available file="${folder}/${source}.done"/>
        </not>
      </and>
    </condition>
  </target>

  <target name="repack" depends="check" if="needed">
    <delete dir="${folder}"/>
    <mkdir dir="${folder}"/>
    <unzip src="${jar}" dest="${folder}"/>
    <unxz src="${folder}/${postgres.archive}.txz" dest="${folder}/postgres.tar"/>
    <gzip src="${folder}/postgres.tar" destfile="${folder}/${postgres.archive}.tar.gz"/>
    <delete file="${folder}/postgres.tar"/>
    <touch file="${folder}/${source}.done"/>
  </target>
</project>
