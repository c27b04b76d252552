@echo off
rem Starts fr on the module path.
rem   JAVA_HOME     the JDK to use, 17 or later (default: java on the PATH)
rem   FR_JAVA_OPTS  options for the JVM, such as -Xmx16g; they follow JAVA_OPTS
setlocal
set "FR_HOME=%~dp0.."
set "FR_JAVA=java"
if defined JAVA_HOME set "FR_JAVA=%JAVA_HOME%\bin\java"
set "FR_FLAGS="
if exist "%FR_HOME%\lib\javacpp-*.jar" set "FR_FLAGS=--enable-native-access=org.bytedeco.javacpp"
if exist "%FR_HOME%\lib\openblas-*.jar" set "FR_FLAGS=%FR_FLAGS% --enable-native-access=org.bytedeco.openblas"
if exist "%FR_HOME%\lib\fr-backend-openblas-*.jar" set "FR_FLAGS=%FR_FLAGS% --enable-native-access=org.facialreduction.backend.openblas"
"%FR_JAVA%" "@%FR_HOME%\conf\jvm.options" --add-modules=ALL-MODULE-PATH %FR_FLAGS% %JAVA_OPTS% %FR_JAVA_OPTS% -p "%FR_HOME%\lib" -m org.facialreduction.cli/org.facialreduction.cli.Main %*
exit /b %ERRORLEVEL%
