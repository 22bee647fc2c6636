@echo off
setlocal
call "%~dp0environment.cmd"
"%~dp0runtime\node.exe" "%~dp0app\tools\cli.js" %*
exit /b %errorlevel%
