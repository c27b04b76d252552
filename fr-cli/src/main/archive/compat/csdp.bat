@echo off
rem Stands in for CSDP. Put this folder first on the PATH.
call "%~dp0..\bin\fr.bat" csdp %* 2>&1
exit /b %ERRORLEVEL%
