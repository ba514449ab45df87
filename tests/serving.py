"""A real workbench, started as a user starts it."""

import http.client
import json
import subprocess
import sys
from contextlib import contextmanager
from urllib.parse import urlencode, urlsplit


class Workbench:
    def __init__(self, process, url):
        self.process, self.url, self.port = process, url, urlsplit(url).port

    def request(self, method, path, body=None, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)
        try:
            connection.request(method, path, body, headers)
            response = connection.getresponse()
            return response.status, response.read(), response.headers
        finally:
            connection.close()

    def get(self, name, **query):
        status, body, _ = self.request("GET", f"/api/{name}?{urlencode(query)}")
        assert status == 200, body
        return json.loads(body)

    def settled(self):
        state = self.get("state")
        while state["isCalculating"]:
            state = self.get("state", after=state["turn"])
        return state

    def post(self, name, **body):
        headers = {"Content-Type": "application/json"}
        status, answer, _ = self.request("POST", f"/api/{name}", json.dumps(body), **headers)
        return status, json.loads(answer)

    def stop(self):
        self.process.kill()
        self.process.wait()


@contextmanager
def serving(path, *options, port=0):
    command = [sys.executable, "-m", "calcs", "serve", path, "--no-browser", "--port", port]
    command = list(map(str, [*command, *options]))
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield Workbench(process, process.stdout.readline().split()[-1])
        finally:
            process.kill()
