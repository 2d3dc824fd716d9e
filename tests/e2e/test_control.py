# SPDX-License-Identifier: MIT
"""The control socket under clients that stall, flood or send rubbish."""

import contextlib
import json
import random
import select
import stat
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from harness import SANITIZED, noise

SIZE = (128, 64)


@pytest.fixture
def daemon(glassd):
    return glassd({"p": {"model": "gh12864-20", "source": {"type": "file"}}})


def still_draws(daemon):
    daemon.draw("p", noise(SIZE))
    daemon.awaits("p", noise(SIZE))


def test_it_is_closed_to_others(daemon):
    assert stat.S_IMODE(daemon.socket.stat().st_mode) & 0o007 == 0


def test_answers_keep_their_order_through_rubbish(daemon):
    rubbish = [random.Random(seed).randbytes(200).replace(b"\n", b"") for seed in range(50)]
    with daemon.connect() as link, link.makefile("rb") as lines:
        for line in rubbish:
            link.sendall(b'{"command": "sync"}\r\n' + line + b"\n")
            assert [json.loads(lines.readline())["ok"] for _ in range(2)] == [True, False]


def test_an_oversized_request_is_refused(daemon):
    with daemon.connect() as link:
        with contextlib.suppress(ConnectionError):
            link.sendall(b"x" * (4 << 20))
        assert b"over the limit of 3145728 bytes" in link.recv(4096)
    still_draws(daemon)


def test_digits_may_be_spelt_in_any_way_that_json_allows(daemon):
    digits = noise(SIZE).tobytes().hex().upper()
    with daemon.connect() as link, link.makefile() as lines:
        for field in f'"pixels" :\t"{digits}"', f'"pi\\u0078els":"\\u00{ord(digits[0]):x}{digits[1:]}"':
            daemon.ctl("clear")
            link.sendall(f'{{{field}, "command": "draw", "width": 128, "height": 64}}\n'.encode())
            assert json.loads(lines.readline())["ok"]
            daemon.awaits("p", noise(SIZE))


def test_stalled_clients_give_way(daemon):
    with contextlib.ExitStack() as stack:
        links = [stack.enter_context(daemon.connect()) for _ in range(100)]
        links[-1].sendall(b'{"comm')
        still_draws(daemon)
        assert b"limit of 64 control clients" in links[0].recv(4096)


def test_a_client_that_floods_and_never_reads_delays_nobody(daemon):
    with daemon.connect() as link:
        link.setblocking(False)
        with pytest.raises(BlockingIOError):
            for _ in range(100000):
                link.send(b'{"command": "snapshot"}\n' * 100)
        still_draws(daemon)


def test_clients_that_leave_before_their_answer(daemon):
    # Fewer than the limit, since each keeps its place until its request has been carried out.
    for command in ("sync", "refresh", "status", "reload") * 15:
        with daemon.connect() as link:
            link.sendall(json.dumps({"command": command}).encode() + b"\n")
    still_draws(daemon)


def test_names_stay_plain_text(glassd, tmp_path):
    source = {"type": "file", "path": tmp_path / "no folder" / "{}%s"}
    daemon = glassd({"{0}%n": {"model": "gh12864-20", "source": source}})
    error = daemon.request("sync", panel="\x1b[2J\n<3>x", check=False)["error"]
    assert error.isprintable() and "{0}%n" in error
    assert "{}%s" in daemon.log() and "{}%s" in daemon.status("{0}%n")["source_problem"]


@pytest.fixture
def large(glassd):
    """Its name is also that of a field."""
    return glassd({"red": {"model": "waveshare-7in5b-v2", "source": {"type": "file"}}},
                  flags=("--simulate", "--speed", "1000"))


def red_picture():
    inks = noise((800, 480), greys=3)
    return {"width": 800, "height": 480,
            "pixels": inks.point(lambda ink: 255 * (ink == 255)).tobytes().hex(),
            "red": inks.point(lambda ink: 255 * (ink == 127)).tobytes().hex()}


def test_red_goes_there_and_back_and_may_be_left_out(large):
    picture = red_picture()
    for red in {"red": picture.pop("red")}, {}:
        large.request("draw", panel="red", **picture, **red)
        large.request("sync")
        shot = large.request("snapshot")
        assert shot["pixels"] == picture["pixels"] and shot["red"] == red.get("red", "00" * 384000)
    assert "1 values of `red`" in large.request("draw", **picture, red="ff", check=False)["error"]
    assert "limit of 262144" in large.request("draw", **picture, red="zz" * 384000, check=False)["error"]


def test_many_clients_of_a_large_panel_take_turns_within_20_mb(large):
    picture = red_picture()
    with ThreadPoolExecutor(6) as pool:
        assert all(pool.map(lambda _: large.request("draw", **picture)["ok"], range(6)))
        large.request("sync")
        assert all(pool.map(lambda _: large.request("snapshot")["red"] == picture["red"], range(6)))

    # Some never take their answer, and some never end their request.
    with contextlib.ExitStack() as stack:
        links = [stack.enter_context(large.connect()) for _ in range(24)]
        for link, words in zip(links, [b'{"command": "snapshot"}\n', b" " * 100_000] * 12):
            link.sendall(words)
        assert large.status("red")["state"] == "idle"
        for link in links[3:]:
            link.close()
        assert large.request("snapshot")["red"] == picture["red"]

    peak = Path(f"/proc/{large.process.pid}/status").read_text().split("VmHWM:")[1].split()[0]
    assert SANITIZED or int(peak) * 1024 <= 20_000_000


def test_stalled_readers_hold_up_no_drawing_and_other_readers_only_once(large):
    """Counted in the stalled ones that had to give way, each of which costs 3 s."""
    def gave_way(link):
        """One that ran out of its 30 s in the queue, as on a slow host, was sent nothing."""
        watch = select.poll()
        watch.register(link, select.POLLRDHUP)
        return bool(watch.poll(0) and link.recv(1))

    with contextlib.ExitStack() as stack:
        links = [stack.enter_context(large.connect()) for _ in range(12)]
        for link in links:
            link.sendall(b'{"command": "snapshot"}\n')
        large.request("draw", **red_picture())
        large.request("snapshot")
        assert sum(map(gave_way, links)) <= 3
