<?xml version="1.0" encoding="UTF-8"?>
<!-- Lays out target/octopus: the installation that a checkout runs and that the archives hold. -->
<project name="image" default="image">
  <property name="image" location="${top}/distribution/target/octopus"/>

  <!-- A tool's jars, and a main.jar that puts them on the class path with the tool's own first. -->
  <macrodef name="tool">
    <attribute name="name"/>
    <attribute name="module"/>
    <sequential>
      <local name="libraries"/>
      <local name="names"/>
      <loadfile property="libraries" srcFile="${top}/@{module}/target/runtime.classpath" encoding="UTF-8"/>
      <path id="@{name}.all" path="${libraries}"/>
      <copy todir="${image}/lib/@{name}" flatten="true">
        <file file="${top}/@{module}/target/octopus-@{module}-${version}.jar"/>
        <restrict>
          <path refid="@{name}.all"/>
          <none xmlns="antlib:org.apache.tools.ant.types.resources.selectors">
            <name regex="cvc5-[^/\\]*-${platform}\.jar$"/>
          </none>
        </restrict>
      </copy>
      <pathconvert property="names" pathsep=" ">
        <sort>
          <fileset dir="${image}/lib/@{name}" includes="*.jar" excludes="octopus-@{module}-*"/>
        </sort>
        <flattenmapper/>
      </pathconvert>
      <jar destfile="${image}/lib/@{name}/main.jar" modificationtime="${timestamp}">
        <manifest>
          <attribute name="Class-Path" value="octopus-@{module}-${version}.jar ${names}"/>
        </manifest>
      </jar>
    </sequential>
  </macrodef>

  <!-- A licence's standard text. Where that names the holder, it points to the table of holders. -->
  <macrodef name="licence">
    <attribute name="from"/>
    <attribute name="to"/>
    <sequential>
      <copy tofile="${image}/licenses/@{to}.txt" encoding="UTF-8">
        <zipentry zipfile="${licences.jar}" name="META-INF/licenses/@{from}"/>
        <filterchain>
          <replaceregex pattern=".\{copyright.years.*" replace="the holders that README.md names"/>
          <replaceregex pattern=".\{organizationName\}" replace="copyright holder"/>
        </filterchain>
      </copy>
    </sequential>
  </macrodef>

  <target name="image">
    <!-- Files are removed and made anew, never rewritten, since a running tool may have them open. -->
    <delete file="${image}/lib/build"/>
    <delete dir="${image}"/>
    <copy todir="${image}">
      <fileset dir="${top}/distribution/src/main/image"/>
      <fileset dir="${top}" includes="LICENSE,bin/*,libexec/*" excludes="libexec/build.sh"/>
    </copy>
    <chmod dir="${image}/bin" excludes="*.cmd" perm="755"/>

    <tool name="gen" module="generator"/>
    <copy todir="${image}/lib/gen/native">
      <fileset dir="${z3.folder}"/>
    </copy>

    <tool name="check" module="checker"/>
    <pathconvert property="cvc5.jar">
      <restrict>
        <path refid="check.all"/>
        <name regex="cvc5-[^/\\]*-${platform}\.jar$"/>
      </restrict>
    </pathconvert>
    <unzip src="${cvc5.jar}" dest="${image}/lib/check/native">
      <patternset includes="cvc5-libs/**/*.so,cvc5-libs/**/*.dylib,cvc5-libs/**/*.dll"/>
      <flattenmapper/>
    </unzip>

    <copy todir="${image}/lib/check/training">
      <filelist dir="${top}/schema/samples/valid" files="several-tgfs-on-a-template.json,assume.json,lookahead.json,different.json"/>
    </copy>

    <licence from="apache_v2/license.txt" to="Apache-2.0"/>
    <licence from="bsd_3/license.txt.ftl" to="BSD-3-Clause"/>
    <licence from="epl_only_v1/license.txt" to="EPL-1.0"/>
    <licence from="epl_only_v2/license.txt" to="EPL-2.0"/>
    <licence from="gpl_v3/license.txt" to="GPL-3.0"/>
    <licence from="lgpl_v3/license.txt" to="LGPL-3.0"/>
    <licence from="mit/license.txt.ftl" to="MIT"/>

    <!-- Last, because the launchers take it to mean that the rest is there. -->
    <copy file="${top}/target/sources.checksum" tofile="${image}/lib/build" preservelastmodified="true"/>
  </target>
</project>
