@echo off
rem Stands in for CSDP. Put this folder first on the PATH.
call "%~dp0..\bin\fr.bat" csdp %* 2>&1
if not %ERRORLEVEL% == 1 exit /b %ERRORLEVEL%
rem 1 says that the problem is infeasible, but a JVM that cannot start exits so too.
call "%~dp0..\bin\fr.bat" --version >nul 2>&1
if not %ERRORLEVEL% == 0 exit /b 206
exit /b 1
