"""Batches, hunts and proofs on a real Dask scheduler with two worker processes, all on loopback."""

import json
import socket
import subprocess
import sys
import time
from contextlib import closing

import networkx as nx
import psutil
import pytest

import mwif
from mwif.studies.batch.records import Record
from mwif.studies.batch.runs import Solve
from mwif.workers import release
from mwif.workers.cluster import Cluster
from mwif.workers.roster import Roster
from tests.pausing import held_for_workers
from tests.reference import assert_optimal

LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
WHERE = ("--where", "forest > tree")


def until(condition):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return found


class Dask:
    """Its processes run in a folder of their own, where the tests' relative paths lead nowhere."""

    def __init__(self, folder):
        self.folder, self.processes, self.workers, self.client = folder, [], {}, None

    def start(self, *words):
        command = [sys.executable, "-m", "dask", *words, *LOOPBACK]
        self.processes.append(subprocess.Popen(command, cwd=self.folder, stderr=subprocess.DEVNULL))
        return self.processes[-1]

    def start_scheduler(self):
        from distributed import Client

        card = self.folder / "scheduler.json"
        self.scheduler = self.start("scheduler", "--port", "0", "--scheduler-file", card)
        until(lambda: card.exists() and card.read_text().endswith("}"))
        self.address = json.loads(card.read_text())["address"]
        self.client = Client(self.address, set_as_default=False)

    def top_up(self, *more):
        lacking = [f"worker-{len(self.processes) + k}" for k in range(2 - len(self.workers))]
        for name in (*lacking, *more):
            options = ("--name", name, "--no-nanny", "--nthreads", "1", "--local-directory", self.folder)
            self.workers[name] = self.start("worker", self.address, *options)
        until(lambda: set(self.names().values()) == set(self.workers))

    def names(self):
        return {address: info["name"] for address, info in self.client.scheduler_info()["workers"].items()}

    def busy_workers(self):
        """Those with a task, or with a result: fetching that from a frozen worker would wait for good."""
        held = [*self.client.processing().items(), *self.client.has_what().items()]
        return [self.names()[address] for address, tasks in held if tasks]

    def close(self):
        if self.client:
            self.client.close()
        for process in self.processes:
            process.kill()
            process.wait()


@pytest.fixture(scope="module")
def scheduler(tmp_path_factory):
    mwif.prepare()
    with closing(Dask(tmp_path_factory.mktemp("dask"))) as dask:
        dask.start_scheduler()
        yield dask


@pytest.fixture
def dask(scheduler):
    scheduler.top_up()
    return scheduler


@pytest.fixture
def killed(dask, monkeypatch):
    """Midway, one worker is frozen until it holds a task or its result, and then killed."""
    submit, collect = Cluster.submit, Cluster.collect
    (name, victim), frozen, dead = next(iter(dask.workers.items())), [], []

    def freeze_and_submit(cluster, ticket, task):
        if ticket == 4 and not frozen:
            psutil.Process(victim.pid).suspend()
            frozen.append(name)
        submit(cluster, ticket, task)

    # Not on submitting: the last task may reach the scheduler only later.
    def kill_and_collect(cluster, timeout):
        if frozen and not dead and name in dask.busy_workers():
            dead.append(dask.workers.pop(name))
            victim.kill()
        return collect(cluster, timeout)

    monkeypatch.setattr(Cluster, "submit", freeze_and_submit)
    monkeypatch.setattr(Cluster, "collect", kill_and_collect)
    return dead


def test_everything_listens_on_loopback(dask):
    sockets = [found for process in dask.processes for found in psutil.Process(process.pid).net_connections()]
    assert {found.laddr.ip for found in sockets} == {"127.0.0.1"}


def test_a_hunt_equals_a_local_one_though_a_worker_is_killed(cli, dask, killed, many_codes):
    expected = cli("hunt", many_codes, *WHERE)
    assert cli("hunt", many_codes, *WHERE, "--scheduler", dask.address) == expected
    assert killed


def test_a_gadget_search_equals_a_local_one(cli, dask, tmp_path, atlas_codes):
    (tmp_path / "in.g6").write_text("\n".join(atlas_codes[5]))
    words = "gadgets", "in.g6", "--hosts", "in.g6", "--max-vertices", 8, "--best", 3
    assert cli(*words, "--scheduler", dask.address)[:2] == (0, cli(*words).out)


def test_a_batch_equals_a_local_one_though_a_worker_is_killed(cli, dask, killed, rows, graphs, tmp_path):
    (tmp_path / "graphs" / "empty.txt").touch()
    batch = ("batch", "graphs", "--method", "auto,tcyc", "--problem", "forest,tree", "--engine", "scip")
    cli(*batch, "-o", "local.csv")
    assert cli(*batch, "-o", "dask.csv", "--scheduler", dask.address).status == 0
    names = ("file", "problem", "method", "status", "weight", "bound", "error", "instance")
    local, remote = (
        sorted([row[name] for name in names] for row in rows(file)) for file in ("local.csv", "dask.csv")
    )
    assert (remote, len(remote), len(killed)) == (local, 33, 1)


@pytest.fixture
def freeze(dask, monkeypatch):
    """Freezes a worker until the test ends."""
    victim = psutil.Process(next(iter(dask.workers.values())).pid)

    def suspend():
        monkeypatch.setattr("mwif.workers.tasks.SILENT_SECONDS", 3)
        victim.suspend()

    yield suspend
    victim.resume()


@pytest.mark.parametrize("when", ["before", "with a task", "with a result"])
def test_a_frozen_worker_does_not_stall_a_hunt(when, cli, dask, freeze, many_codes, monkeypatch):
    expected, submit, fetch = cli("hunt", many_codes, *WHERE), Cluster.submit, Cluster._fetch
    victim = next(address for address, name in dask.names().items() if name == next(iter(dask.workers)))
    frozen = [freeze()] if when == "before" else []

    def freeze_and_submit(cluster, ticket, task):
        if not frozen:
            cluster._allowed = lambda ticket: [victim]
            if when == "with a task":
                frozen.append(freeze())
        submit(cluster, ticket, task)
        vars(cluster).pop("_allowed", None)

    async def freeze_and_fetch(cluster, remote):
        await remote.exception()
        holders = await cluster._client.scheduler.who_has(keys=[remote.key])
        if when == "with a result" and victim in holders[remote.key] and not frozen:
            frozen.append(freeze())
        return await fetch(cluster, remote)

    monkeypatch.setattr(Cluster, "submit", freeze_and_submit)
    monkeypatch.setattr(Cluster, "_fetch", freeze_and_fetch)
    ended = cli("hunt", many_codes, *WHERE, "--scheduler", dask.address)
    # On a busy machine the other worker may be silent for a while too, which is said first.
    assert (ended.status, ended.out, ended.err.endswith(expected.err)) == (0, expected.out, True)
    assert frozen


def test_a_proof_equals_a_local_one_though_a_worker_is_killed(dask, monkeypatch):
    graph, submit, dead = mwif.generate("R_60_300_10_50", seed=1), Cluster.submit, []

    def kill_and_submit(cluster, ticket, task):
        if hasattr(task, "share") and not dead:
            dead.append(dask.workers.pop(dask.names()[cluster._seats[ticket]]))
            dead[0].kill()
        submit(cluster, ticket, task)

    expected = mwif.solve(graph).weight
    monkeypatch.setattr(Cluster, "submit", kill_and_submit)
    monkeypatch.setattr("mwif.methods.lagrange.explorer._SLICE_WORK", 70)
    with held_for_workers():
        result = mwif.solve(graph, method="lagrange", scheduler=dask.address)
    assert_optimal(result, expected)
    assert "its subtrees were handed out again" in result.warnings[0]


def test_closing_ends_a_solve_that_has_no_time_limit(dask):
    def executing():
        return sum(dask.client.run(lambda dask_worker: dask_worker.state.executing_count).values())

    with closing(Cluster(dask.address, print)) as cluster:
        cluster.submit(
            0, Solve(nx.gnm_random_graph(200, 1500, seed=1), Record("", "", "forest", "auto", seed=0))
        )
        until(executing)
    until(lambda: not executing())


def test_the_same_version_from_another_commit_is_refused(cli, dask, many_codes, monkeypatch):
    monkeypatch.setattr(release, "OURS", (theirs := release.OURS)._replace(digest="00000000"))
    ended = cli("hunt", many_codes, *WHERE, "--scheduler", dask.address)
    assert (ended.status, ended.out) == (2, "")
    assert f"(source {theirs.digest}): install this mwif, {mwif.__version__} (source 00000000)" in ended.err


@pytest.mark.parametrize(
    ("answer", "fault"),
    [
        (ModuleNotFoundError("No module named 'mwif.workers.release'"), "has an earlier mwif:"),
        (ImportError("Numba needs\nNumPy"), "cannot run mwif (Numba needs NumPy):"),
    ],
)
def test_other_faults_of_an_install_are_named(answer, fault):
    assert release.objection(answer).startswith(fault)


def hide_mwif_from_new_processes(folder, monkeypatch):
    (folder / "hiding").mkdir()
    (folder / "hiding" / "mwif.py").write_text(
        """raise ModuleNotFoundError("No module named 'mwif'")""", "ascii"
    )
    monkeypatch.setenv("PYTHONPATH", str(folder / "hiding"))


def test_a_worker_that_joins_without_mwif_gets_no_task(cli, dask, rows, graphs, tmp_path, monkeypatch):
    """The roster hears of it only once most tasks are out."""
    hide_mwif_from_new_processes(tmp_path, monkeypatch)
    submit, call_roll, is_deaf = Cluster.submit, Roster._call_roll, []

    async def call_roll_unless_deaf(roster):
        if not is_deaf:
            await call_roll(roster)

    def join_and_submit(cluster, ticket, task):
        if ticket == 0:
            is_deaf.append(True)
            dask.top_up("stranger")
        elif ticket == 12:
            is_deaf.clear()
            until(lambda: cluster._roster.refusal)
        submit(cluster, ticket, task)

    monkeypatch.setattr(Roster, "_call_roll", call_roll_unless_deaf)
    monkeypatch.setattr(Cluster, "submit", join_and_submit)
    batch = ("batch", "graphs", "--problem", "forest,tree", "--scheduler", dask.address)
    try:
        late, early = cli(*batch, "-o", "late.csv"), cli(*batch, "-o", "early.csv")
        stranger = next(address for address, name in dask.names().items() if name == "stranger")
    finally:
        dask.workers.pop("stranger").kill()
    for ended in (late, early):
        assert (ended.status, f"the worker at {stranger} lacks mwif" in ended.err) == (2, True)
    assert {row["status"] for row in rows("late.csv")} == {"optimal"}


def test_a_scheduler_without_mwif(cli, graphs, tmp_path, monkeypatch):
    hide_mwif_from_new_processes(tmp_path, monkeypatch)
    with closing(Dask(tmp_path)) as dask:
        dask.start_scheduler()
        ended = cli("batch", "graphs", "-o", "results.csv", "--scheduler", dask.address)
    assert (ended.status, f"the scheduler at {dask.address} lacks mwif" in ended.err) == (2, True)


def test_a_scheduler_with_no_workers_that_then_dies(tmp_path, many_codes):
    with closing(Dask(tmp_path)) as dask:
        dask.start_scheduler()
        dask.client.close()
        command = [sys.executable, "-m", "mwif", "hunt", many_codes, *WHERE, "--scheduler", dask.address]
        with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as hunt:
            first_line = hunt.stderr.readline()
            dask.scheduler.kill()
            assert first_line.startswith("Waiting for a worker")
            assert (
                hunt.stderr.read() == f"mwif: lost the connection to the Dask scheduler at {dask.address}\n"
            )
    assert hunt.returncode == 2


def test_an_unreachable_scheduler(cli, graphs, tmp_path, monkeypatch):
    monkeypatch.setattr("mwif.workers.connection.CONNECT_SECONDS", 0.3)
    with socket.create_server(("127.0.0.1", 0)) as server:
        address = f"tcp://127.0.0.1:{server.getsockname()[1]}"
    ended = cli("batch", "graphs", "-o", "results.csv", "--scheduler", address)
    assert (ended.status, (tmp_path / "results.csv").exists()) == (2, False)
    assert [f"cannot reach a Dask scheduler at {address}" in line for line in ended.err.splitlines()] == [
        True
    ]


@pytest.mark.parametrize("address", ["", "tcp://127.0.0.1:port", "nothing://127.0.0.1"])
def test_a_malformed_address(address, cli, many_codes):
    ended = cli("hunt", many_codes, *WHERE, "--scheduler", address)
    assert (ended.status, "address" in ended.err) == (2, True)


@pytest.mark.parametrize("is_bundle", [False, True])
def test_a_missing_extra(is_bundle, cli, many_codes, monkeypatch):
    monkeypatch.setattr(sys, "frozen", is_bundle, raising=False)
    monkeypatch.setitem(sys.modules, "distributed", None)
    ended = cli("hunt", many_codes, *WHERE, "--scheduler", "")
    assert (ended.status, "[cluster]" in ended.err, "bundle" in ended.err) == (2, True, is_bundle)
