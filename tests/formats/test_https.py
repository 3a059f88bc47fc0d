"""A download over TLS, from a server on loopback with an authority of its own."""

import http.server
import os
import ssl
import subprocess
import threading

import trustme
from conftest import BINARY


def test_an_untrusted_server_is_tried_once_and_a_trusted_one_serves(tmp_path):
    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            body = b"#Tail\tHead\na\tb\n"
            self.send_response(200)
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

    authority, context = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    server = http.server.HTTPServer(("127.0.0.1", 0), Handler)
    server.socket = context.wrap_socket(server.socket, server_side=True)
    threading.Thread(target=server.serve_forever, daemon=True).start()

    def ingest(trusted):
        trusted.cert_pem.write_to_path(tmp_path / "trusted.pem")
        kept = {key: value for key, value in os.environ.items() if "proxy" not in key.lower()}
        own = {"XDG_CACHE_HOME": str(tmp_path), "SSL_CERT_FILE": str(tmp_path / "trusted.pem")}
        command = [BINARY, "ingest", f"https://127.0.0.1:{server.server_port}/x.txt"]
        return subprocess.run(command, cwd=tmp_path, env=kept | own, capture_output=True, text=True)

    refused, served = ingest(trustme.CA()), ingest(authority)
    server.shutdown()
    assert refused.returncode == 2 and "SSL_CERT_FILE" in refused.stderr
    assert "trying again" not in refused.stderr
    assert served.returncode == 0, served.stderr
