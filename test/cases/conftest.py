import os
import subprocess
import tempfile

import pytest

from support import BUILD, ROOT, dam_break


@pytest.fixture(scope="session", autouse=True)
def mpi_beside_other_tests():
    """Ranks share their cores, but no scratch folder, which an mpirun removes as it ends."""
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(OMPI_MCA_mpi_yield_when_idle="1", OMPI_MCA_orte_tmpdir_base=folder)
        yield


@pytest.fixture(scope="session", autouse=True)
def usable_device(tmp_path_factory):
    case = dam_break(tmp_path_factory.mktemp("device"))
    case.attempt(options=["-dry-run"])
    if "no usable CUDA device" in case.log:
        assert "build/bin/spindrift" in case.log
        pytest.skip("there is no usable CUDA device")


@pytest.fixture(scope="session")
def prefix(tmp_path_factory):
    """An installed Spindrift, moved after it was installed."""
    folder = tmp_path_factory.mktemp("installed")
    subprocess.run(
        ["cmake", "--install", BUILD, "--prefix", folder / "first"],
        cwd=ROOT,
        check=True,
        capture_output=True,
    )
    return (folder / "first").rename(folder / "moved here")
