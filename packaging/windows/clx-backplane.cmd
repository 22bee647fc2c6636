@echo off
setlocal
call "%~dp0environment.cmd"
"%CLX_HOST_NODE%" "%~dp0app\node_modules\node-red-contrib-controllogix-backplane\dist\lib\doctor\cli.js" %*
exit /b %errorlevel%
