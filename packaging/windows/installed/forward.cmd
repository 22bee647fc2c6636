@echo off
rem Hands over to the script of the same name in the version that is in use.
setlocal
set /p CLX_RELEASE=<"%~dp0current.txt"
call "%~dp0releases\%CLX_RELEASE%\%~n0.cmd" %*
exit /b %errorlevel%
