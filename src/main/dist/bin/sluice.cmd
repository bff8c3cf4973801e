@echo off
rem Starts Sluice from the folder above this one, to which it never writes. See docs\installing.md.
setlocal EnableExtensions DisableDelayedExpansion

set "_self=%~f0"
rem The listing of a symbolic link shows its target in brackets.
for /f "tokens=2 delims=[]" %%L in ('dir /a:l "%~f0" 2^>nul ^| findstr /l /c:"<SYMLINK>"') do (
  if exist "%~dp0%%L" (set "_self=%~dp0%%L") else set "_self=%%L"
)
for %%F in ("%_self%\..\..") do set "_home=%%~fF"
if not exist "%_home%\lib\sluice.jar" goto no_jar

set "_java="
if defined JAVA_HOME set "_java=%JAVA_HOME:"=%\bin\java.exe"
if not defined JAVA_HOME for %%F in (java.exe) do set "_java=%%~$PATH:F"
if not exist "%_java%" goto no_java

set "_flags=--enable-native-access=ALL-UNNAMED -Xlog:disable -XX:-UsePerfData -XX:+IgnoreUnrecognizedVMOptions"
set "_flags=%_flags% -XX:Tier3InvocationThreshold=2000 -XX:Tier3MinInvocationThreshold=1000 -XX:Tier3CompileThreshold=15000"
set "_flags=%_flags% -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=6000 -XX:Tier4CompileThreshold=150000 -XX:Tier4BackEdgeThreshold=400000"
rem Java refuses to start with two collectors.
set | findstr /r /c:"^[A-Z_]*JAVA_[A-Z_]*=.*-XX:+Use[A-Za-z0-9]*GC" >nul || set "_flags=%_flags% -XX:+UseSerialGC"

set "_share="
set "_archive="
set "_cache=%LOCALAPPDATA%"
if defined SLUICE_CACHE set "_cache=%SLUICE_CACHE%"
if not defined _cache goto first_use
if "%_cache%"=="off" goto first_use

rem The archive's name changes with the JVM and with the jar.
for %%J in ("%_java%") do for %%S in ("%_home%\lib\sluice.jar") do set "_key=%%~zJ-%%~tJ-%%~zS-%%~tS"
set "_key=%_key:/=%"
set "_key=%_key::=%"
set "_key=%_key: =%"
set "_place=%_home::=%"
set "_archive=%_cache%\sluice\%_place:\=_%\%_key%.jsa"
if exist "%_archive%" goto share

:first_use
"%_java%" --enable-native-access=ALL-UNNAMED -version <nul >nul 2>&1 || goto no_java
if defined _archive call :make_archive <nul >nul 2>&1

:share
if exist "%_archive%" set _share="-XX:SharedArchiveFile=%_archive%" -Xshare:auto -XX:+VerifySharedSpaces
"%_java%" %_flags% %JAVA_OPTS% %_share% -cp "%_home%\lib\*" dev.sluice.cli.Main %*
exit /b %ERRORLEVEL%

rem The working folder is also the lock: whoever does not get it starts without an archive. It stays after a failure.
:make_archive
set "_work=%_archive%.work"
mkdir "%_work%" || exit /b
"%_java%" %_flags% "-XX:DumpLoadedClassList=%_work%\classes" -cp "%_home%\lib\*" dev.sluice.cli.Main check "%_home%\warm-up" --reports "%_work%\reports"
"%_java%" %_flags% -Xshare:dump "-XX:SharedClassListFile=%_work%\classes" "-XX:SharedArchiveFile=%_work%\new" -cp "%_home%\lib\*" || exit /b
move /y "%_work%\new" "%_archive%" && rmdir /s /q "%_work%"
exit /b

:no_jar
>&2 echo sluice: cannot find "%_home%\lib\sluice.jar". Put the bin folder on the PATH instead of copying the launcher.
exit /b 2

:no_java
>&2 echo sluice: cannot find Java 17 or later. Install it, or correct JAVA_HOME.
exit /b 2
