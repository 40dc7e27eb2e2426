@echo off
rem Runs cldg on Windows, where it is untested: from a checkout after "mvn package", or as bin\cldg.cmd of the archive.
rem JAVA_HOME chooses the JVM, and JAVA_OPTS adds or overrides flags.
setlocal DisableDelayedExpansion

set "CLDG_JAR=%~dp0..\lib\cldg-cli.jar"
if exist "%~dp0src\cli\pom.xml" set "CLDG_JAR=%~dp0src\cli\target\cldg-cli.jar"
if not exist "%CLDG_JAR%" goto no_jar

set "CLDG_JAVA=java"
if defined JAVA_HOME set "CLDG_JAVA=%JAVA_HOME:"=%\bin\java.exe"
"%CLDG_JAVA%" --version >nul 2>&1 || goto no_java

rem org.cldg.cli.Jvm has the same flags. A JVM does not start if it is asked for a module that its runtime lacks.
set "CLDG_FLAGS=-XX:ObjectAlignmentInBytes=64 -XX:MaxRAMPercentage=80"
"%CLDG_JAVA%" --describe-module jdk.incubator.vector >nul 2>&1 && set "CLDG_FLAGS=--add-modules=jdk.incubator.vector %CLDG_FLAGS%"

"%CLDG_JAVA%" %CLDG_FLAGS% %JAVA_OPTS% -jar "%CLDG_JAR%" %*
exit /b %ERRORLEVEL%

:no_jar
>&2 echo error: "%CLDG_JAR%" is missing; in a checkout, build it with: mvn -DskipTests -pl src/cli -am package
exit /b 1

:no_java
>&2 echo error: "%CLDG_JAVA%" does not start; install a JDK 17 or newer, or set JAVA_HOME to one
exit /b 1
