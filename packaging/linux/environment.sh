# shellcheck shell=sh
# Read by the scripts in bin.
CLX_HOME=/opt/clx-node-red
export CLX_DATA=/var/lib/clx-node-red
export PATH="$CLX_HOME/runtime/bin:$PATH"

# Debian 8's authorities are out of date, and its OpenSSL settings are for another version.
export SSL_CERT_FILE="${SSL_CERT_FILE:-$CLX_HOME/runtime/certificates.pem}"
export SSL_CERT_DIR="${SSL_CERT_DIR:-$CLX_HOME/runtime}"
export OPENSSL_CONF="${OPENSSL_CONF:-/dev/null}"
