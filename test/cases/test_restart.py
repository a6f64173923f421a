"""A run that is stopped, killed or starved loses nothing."""

import random
import resource
import shutil
import signal
import subprocess
import time
from pathlib import Path

import h5py
import numpy as np
import pytest

from spindrift import results
from support import (
    CONTROL,
    OPEN,
    WALL,
    add_functions,
    assert_same_fields,
    dam_break,
    everything,
    rectangle,
    start,
    tutorial,
    wait_for,
)


def checkpoints(case):
    return [
        folder.name
        for folder in results.time_folders(case.path)
        if (folder / "checkpoint.h5").exists()
    ]


def resume(case, end, ranks=1):
    return case.control(startFrom="latestTime", endTime=end).run(ranks)


def endless(path):
    return dam_break(path, end=1e6).control(writeInterval=1e5)


@pytest.mark.parametrize(("make", "ranks"), [(everything, 1), (everything, 3), (dam_break, 2)])
def test_a_restart_is_bit_identical(tmp_path, make, ranks):
    whole = make(tmp_path / "whole").control(endTime=0.3, writeInterval=0.1).run(ranks)
    broken = make(tmp_path / "broken").control(endTime=0.2, writeInterval=0.1).run(ranks)
    broken.control(startFrom="startTime", startTime=0.1, endTime=0.3).run(ranks)
    assert_same_fields(broken.frame(), whole.frame(), 0)
    assert [t for t, _ in results.list_frames(broken.path)] == [0, 0.1, 0.2, 0.3]
    np.testing.assert_array_equal(broken.budget["energy"], whole.budget["energy"])
    for file in whole.path.glob("postProcessing/[gldp]*/0/*"):
        parts = sorted(broken.path.glob(f"postProcessing/{file.parents[1].name}/*/{file.name}"))
        np.testing.assert_array_equal(
            np.vstack([results.read_rows(part) for part in parts]), results.read_rows(file)
        )


def test_a_restart_is_bit_identical_where_two_openings_draw_at_a_corner(tmp_path):
    def drawn(name, end):
        pump = (
            "type uniformFixedValue; uniformValue table ((0 (1 0 0)) (0.2 (-2 0 0)));",
            *WALL[1:],
        )
        case = rectangle(tmp_path / name, (1, 1), (8, 8), "1", left=pump, right=OPEN, top=OPEN)
        return case.phase("water", nu=0.01).control(endTime=end, writeInterval=0.1).run()

    assert_same_fields(resume(drawn("broken", 0.3), 0.4).frame(), drawn("whole", 0.4).frame(), 0)


def test_a_restart_on_another_rank_count(tmp_path):
    broken = resume(everything(tmp_path / "broken").control(endTime=0.1).run(3), 0.3, 2)
    assert_same_fields(broken.frame(), everything(tmp_path / "whole").run().frame(), 1e-5)


def test_format_1_still_opens(tmp_path):
    case = dam_break(tmp_path / "old", cells=6)
    (case.path / "0.25").mkdir()
    shutil.copy(Path(__file__).with_name("format1.h5"), case.path / "0.25/checkpoint.h5")
    budget = resume(case, 0.5).budget
    assert budget["Time"][0] == 0.25
    assert budget["kineticEnergy"][-1] == pytest.approx(
        dam_break(tmp_path / "new", cells=6).run().budget["kineticEnergy"][-1], rel=1e-3
    )


def test_format_2_still_opens(tmp_path):
    def case(name):
        return tutorial("obstacleDamBreak", tmp_path / name).grid(cells=8).control(endTime=0.5)

    old = case("old")
    (old.path / "0.25").mkdir()
    shutil.copy(Path(__file__).with_name("format2.h5"), old.path / "0.25/checkpoint.h5")
    budget = resume(old, 0.5).budget
    assert budget["Time"][0] == 0.25
    # As release 1.1 wrote it. That carried momentum at walls otherwise, so a new run is only near.
    assert budget["kineticEnergy"][0] == pytest.approx(283.6136, rel=1e-5)
    assert budget["kineticEnergy"][-1] == pytest.approx(
        case("new").run().budget["kineticEnergy"][-1], rel=0.02
    )


@pytest.mark.parametrize(
    "damage",
    [
        lambda b: b[: len(b) // 2],
        lambda b: b[:-99] + b"\xff" + b[-98:],
        lambda b: b[:60] + b"\xff" + b[61:],
        lambda b: b"",
    ],
)
def test_a_damaged_checkpoint_is_named_and_passed_over(tmp_path, damage):
    case = dam_break(tmp_path).run()
    file = case.path / "0.5/checkpoint.h5"
    file.write_bytes(damage(file.read_bytes()))
    log = resume(case, 0.75, 2).log
    assert "0.5/checkpoint.h5 is damaged" in log
    assert "0.25/checkpoint.h5\n" in log


def test_foreign_checkpoints_are_refused(tmp_path):
    case = dam_break(tmp_path).run().control(startFrom="latestTime")
    assert case.grid(cells=25).attempt() == 1
    assert "another grid" in case.log
    with h5py.File(case.path / "0.5/checkpoint.h5", "r+") as file:
        file.attrs.modify("formatVersion", 3)
    assert case.grid(cells=24).attempt() == 1
    assert "newer format 3" in case.log


def test_purging_spares_what_is_not_ours(tmp_path):
    case = dam_break(tmp_path, end=1.25).control(purgeWrite=2)
    (case.path / "0.25").mkdir()
    (case.path / "0.25/notes").write_text("mine")
    assert checkpoints(case.run()) == ["1", "1.25"]
    assert (case.path / "0.25/notes").exists()
    assert not (case.path / "0.5").exists()


@pytest.mark.parametrize(
    ("number", "ranks"),
    [(signal.SIGTERM, 1), (signal.SIGINT, 1), (signal.SIGUSR1, 1), (signal.SIGUSR1, 2)],
)
def test_a_signal_writes_and_stops(tmp_path, number, ranks):
    case = endless(tmp_path)
    process = start(case, ranks)
    process.send_signal(number)
    assert process.wait(60) == 0
    assert float(checkpoints(case)[0]) == pytest.approx(case.budget["Time"][-1], rel=1e-4)


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGINT])
def test_ending_mpirun_still_writes(tmp_path, number):
    case = endless(tmp_path)
    process = start(case, 2)
    process.send_signal(number)
    process.wait(60)
    assert len(checkpoints(case)) == 1


def test_controls_are_read_again_but_not_half_saved(tmp_path):
    case = endless(tmp_path)
    process = start(case, 2)
    text = (case.path / CONTROL).read_text()
    (case.path / CONTROL).write_text(text[: text.index("adjustTimeStep")])
    wait_for(lambda: "keeps its controls" in case.log)
    assert process.poll() is None
    (case.path / CONTROL).write_text(text + "stopAt writeNow;")
    assert process.wait(60) == 0
    assert len(checkpoints(case)) == 1


def test_a_clock_limit_stops_the_run(tmp_path):
    case = endless(tmp_path).control(maxClockTime=1).run()
    assert "clock time is nearly up" in case.log
    assert len(checkpoints(case)) == 1


def test_a_second_solver_is_turned_away(tmp_path):
    case = endless(tmp_path)
    process = start(case)
    second = subprocess.run(
        ["spindrift", "-case", case.path], capture_output=True, text=True, timeout=60, check=False
    )
    process.terminate()
    assert (second.returncode, process.wait(60)) == (1, 0)
    assert "already running" in second.stderr
    assert np.all(
        np.diff(results.read_rows(case.path / "postProcessing/budget/0/budget.dat")[:, 0]) > 0
    )


def test_being_killed_at_random_changes_nothing(tmp_path):
    """Each step writes, so most kills fall in the middle of a write."""

    def make(path):
        return dam_break(path, end=1.5).control(
            writeControl="timeStep", writeInterval=1, purgeWrite=1, startFrom="latestTime"
        )

    whole, killed, moments = (
        make(tmp_path / "whole").run(),
        make(tmp_path / "killed"),
        random.Random(7),
    )
    for _ in range(6):
        process = start(killed)
        time.sleep(moments.uniform(0, 0.1))
        process.kill()
        process.wait()
        assert "damaged" not in killed.log
    assert_same_fields(killed.run().frame(), whole.frame(), 0)
    np.testing.assert_array_equal(killed.budget["energy"], whole.budget["energy"])
    assert [t for t, _ in results.list_frames(killed.path)] == [
        t for t, _ in results.list_frames(whole.path)
    ]


def test_a_full_disk_or_a_blocked_folder_spares_earlier_results(tmp_path):
    case = (
        dam_break(tmp_path, cells=64, end=0.25)
        .control(purgeWrite=1)
        .run()
        .control(startFrom="latestTime", endTime=0.5)
    )
    before = (case.path / "0.25/checkpoint.h5").read_bytes()
    full = start(
        case, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100000, 100000))
    )
    assert full.wait(60) == 2
    assert "Cannot write" in case.log
    (case.path / "0.5").write_text("in the way")
    assert case.attempt(2) == 2
    assert case.log.count("was not written") == 1
    assert (case.path / "0.25/checkpoint.h5").read_bytes() == before
    (case.path / "0.5").unlink()
    assert checkpoints(case.run()) == ["0.5"]


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda case: case.pressure(maxIter=1), "did not converge"),
        (lambda case: case.control(adjustTimeStep="no", deltaT=0.25), "would do"),
        (
            lambda case: case.control(
                adjustTimeStep="no",
                deltaT=0.25,
                checkStability="no",
                endTime=100,
                writeInterval=100,
            ),
            "at (",
        ),
    ],
)
def test_a_failure_is_one_message_and_leaves_the_state(tmp_path, spoil, cause):
    case = spoil(dam_break(tmp_path))
    assert case.attempt(2) == 2
    assert case.log.count("The run failed: at Time") == 1
    assert cause in case.log
    assert results.read_frame(0, case.path / "VTK/failed/case.pvtr").alpha.shape == (24, 24, 1)


def test_every_second_write_time_keeps_its_beat_over_a_restart(tmp_path):
    case = add_functions(
        dam_break(tmp_path, end=0.25),
        gauge="type probes; writeControl writeTime; writeInterval 2; fields (p); probeLocations ((0.1 0.1 0.5));",
    )
    assert list(resume(case.run(), 1).table("gauge", "p")[:, 0]) == [0, 0.5, 1]
