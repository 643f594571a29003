#!/usr/bin/python3
"""Takes alerts, and prints each as a line of JSON: aiosmtpd as the mail server, and a webhook.

usage: receivers.py ADDRESS CERTIFICATE KEY USER PASSWORD

Port 587 wants STARTTLS and the login, 465 TLS and the login. Port 25 has no TLS, and would take the login in the clear.
The mailbox unknown@ is refused, and busy@ is put off once. The webhook is on port 8025, and with TLS on 8443.
"""
import email
import email.policy
import http.server
import json
import ssl
import sys
import threading

from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

address, certificate, key, user, password = sys.argv[1:]
tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
tls.load_cert_chain(certificate, key)
printing = threading.Lock()
put_off = set()


def report(**fields):
    with printing:
        print(json.dumps(fields), flush=True)


def authenticate(server, session, envelope, mechanism, login):
    report(kind="login", port=server.transport.get_extra_info("sockname")[1])
    return AuthResult(success=(login.login, login.password) == (user.encode(), password.encode()), handled=False)


class Mailboxes:
    async def handle_RCPT(self, server, session, envelope, mailbox, options):
        if mailbox.startswith("unknown@"):
            return "550 No such mailbox"
        if mailbox.startswith("busy@") and mailbox not in put_off:
            put_off.add(mailbox)
            return "451 Try again later"
        envelope.rcpt_tos.append(mailbox)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        mail = email.message_from_bytes(envelope.content, policy=email.policy.default)
        report(kind="mail", to=",".join(envelope.rcpt_tos), subject=str(mail["Subject"]), body=mail.get_content(),
               headers=mail.keys(), login=bool(session.authenticated))
        return "250 OK"


class Webhook(http.server.BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"])).decode()
        report(kind="webhook", path=self.path, headers=dict(self.headers), body=body)
        self.send_response(204)
        self.end_headers()


for port, options in {
    587: dict(tls_context=tls, require_starttls=True, auth_required=True),
    465: dict(ssl_context=tls, auth_required=True, auth_require_tls=False),
    25: dict(auth_require_tls=False),
}.items():
    Controller(Mailboxes(), address, port, server_hostname="mail.example", ready_timeout=60,
               authenticator=authenticate, **options).start()
plain, secure = (http.server.ThreadingHTTPServer((address, port), Webhook) for port in (8025, 8443))
secure.socket = tls.wrap_socket(secure.socket, server_side=True)
threading.Thread(target=secure.serve_forever, daemon=True).start()
report(kind="ready")
plain.serve_forever()
