@echo off
rem Starts octopus-gen on Windows.
setlocal
set "ROOT=%~dp0.."
set "JAVA=java.exe"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
"%JAVA%" "@%ROOT%\lib\jvm.options" -XX:+UseSerialGC %OCTOPUS_JAVA_OPTS% ^
  "-Doctopus.native=%ROOT%\lib\gen\native" "-Doctopus.checker=%~dp0octopus-check.cmd" ^
  -cp "%ROOT%\lib\gen\main.jar" octopus.gen.app.Main %*
if %ERRORLEVEL% equ 9009 exit /b 3
exit /b %ERRORLEVEL%
