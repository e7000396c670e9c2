@echo off
rem Starts octopus-gen on Windows.
setlocal
set "ROOT=%~dp0.."
set "JAVA=java.exe"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
"%JAVA%" "@%ROOT%\lib\jvm.options" -XX:+UseSerialGC %OCTOPUS_JAVA_OPTS% -Doctopus.statusBase=100 ^
  "-Doctopus.native=%ROOT%\lib\gen\native" "-Doctopus.checker=%~dp0octopus-check.cmd" ^
  -cp "%ROOT%\lib\gen\main.jar" octopus.gen.app.Main %*
rem A JVM that fails exits 1, so the tool adds 100 to its status, and no other is an answer.
set /a "STATUS=%ERRORLEVEL%-100"
if %STATUS% geq 0 if %STATUS% leq 3 exit /b %STATUS%
exit /b 3
