"""A stand-in for the parts of GitHub's API that zonegate uses, and the events that it sends."""

import json
import re
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit

TOKEN = "ghs_only-for-tests"
BOT = "github-actions[bot]"


class FakeGitHub:
    def __init__(self):
        self.comments = []
        self.pulls = []
        self.head, self.files = None, []  # of the pull request
        self.reviews, self.review_comments = [], []
        self.requests = []  # (method, path, Authorization header)
        self.login = BOT
        self.is_read_only = False
        self.next_origin = None
        self._faults = []
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.github = self
        self.origin = f"http://127.0.0.1:{self._server.server_port}"
        self.url = f"{self.origin}/api/v3"
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()

    @property
    def environment(self):
        return {
            "GITHUB_API_URL": self.url,
            "GITHUB_SERVER_URL": "https://github.example",
            "GITHUB_REPOSITORY": "team/dns",
            "GITHUB_TOKEN": TOKEN,
        }

    def shut_down(self):
        self._server.shutdown()
        self._server.server_close()

    def add_comment(self, login, body):
        self.comments.append({"id": len(self.comments) + 1, "user": {"login": login}, "body": body})
        return self.comments[-1]

    def show(self, repo, base, head):
        """The pull request becomes this part of a real repository."""
        self.head, self.files = head, []
        for path in repo.git("diff", "--name-only", f"{base}...{head}").splitlines():
            command = ["git", "diff", f"{base}...{head}", "--", path]
            diff = subprocess.run(command, cwd=repo.root, capture_output=True).stdout.decode()
            self.files.append({"filename": path, "patch": diff[diff.index("\n@@") + 1 : -1]})

    def fail(self, method, status, headers=(), *, times=1, after_acting=False):
        """The next requests of this method for comments or reviews get this status."""
        self._faults += [(method, status, dict(headers), after_acting)] * times

    def answer(self, method, path, authorization, body):
        self.requests.append((method, path, authorization))
        may_fail = "comments" in path or "reviews" in path
        fault = next((f for f in self._faults if f[0] == method and may_fail), None)
        if not fault:
            return self._act(method, path, body)
        self._faults.remove(fault)
        if fault[3]:
            self._act(method, path, body)
        return fault[1], fault[2], {"message": f"refused {authorization}"}

    def _act(self, method, path, body):
        url = urlsplit(path)
        if url.path == "/api/graphql":
            return 200, {}, {"data": {"viewer": {"login": self.login.removesuffix("[bot]")}}}
        if url.path.endswith("/pulls"):
            return 200, {}, self.pulls
        if url.path.endswith("/pulls/7"):
            return 200, {}, {"head": {"sha": self.head}}
        if method == "GET":
            return self._page(url)
        if self.is_read_only:
            return 403, {}, {"message": "Resource not accessible by integration"}
        if url.path.endswith("/pulls/7/reviews"):
            return self._review(body)
        if len(body["body"]) > 65536:
            return 422, {}, {"message": "Body is too long"}
        if method == "POST":
            return 201, {}, self.add_comment(self.login, body["body"])
        comment = self.comments[int(url.path.rpartition("/")[2]) - 1]
        comment["body"] = body["body"]
        return 200, {}, comment

    def _page(self, url):
        lists = {"/pulls/7/files": self.files, "/pulls/7/comments": self.review_comments}
        path = next((path for path in lists if url.path.endswith(path)), "/1/comments")
        items, page = lists.get(path, self.comments), int(parse_qs(url.query).get("page", [1])[0])
        link = f'<{self.next_origin or self.origin}/r{path}?page={page + 1}>; rel="next"'
        more = {"Link": link} if len(items) > page * 100 else {}
        return 200, more, items[page * 100 - 100 : page * 100]

    def _review(self, review):
        """One bad comment fails the whole review."""
        is_whole = review.keys() == {"commit_id", "event", "body", "comments"} and review["body"]
        is_for_head = (review["commit_id"], review["event"]) == (self.head, "COMMENT")
        if not (is_whole and is_for_head and all(map(self._is_in_diff, review["comments"]))):
            return 422, {}, {"message": "Unprocessable Entity"}
        self.reviews.append(review)
        self.review_comments += [{**c, "user": {"login": self.login}} for c in review["comments"]]
        return 200, {}, {"id": len(self.reviews)}

    def _is_in_diff(self, comment):
        last = comment["line"]
        first = comment.get("start_line", last)
        if "start_line" in comment and (first >= last or comment["start_side"] != "RIGHT"):
            return False
        patch = "".join(f["patch"] for f in self.files if f["filename"] == comment["path"])
        ranges = re.findall(r"^@@ \S+ \+(\d+)(?:,(\d+))?", patch, re.MULTILINE)
        is_inside = any(int(a) <= first and last < int(a) + int(n or 1) for a, n in ranges)
        return is_inside and comment["side"] == "RIGHT"


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        body = json.loads(self.rfile.read(int(self.headers.get("Content-Length", 0))) or "null")
        github, authorization = self.server.github, self.headers.get("Authorization")
        status, headers, answer = github.answer(self.command, self.path, authorization, body)
        self.send_response(status)
        for name, value in headers.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(json.dumps(answer).encode())

    do_POST = do_PATCH = do_GET

    def log_message(self, *_):
        pass


def pull_request(base, head):
    return {"pull_request": {"number": 7, "base": {"sha": base}, "head": {"sha": head}}}


def outputs(step):
    return dict(line.split("=", 1) for line in (step / "output").read_text().splitlines())
