"""No patch of Streamlit switches off in silence."""

import re
import subprocess
import sys

import pytest
import streamlit as st

from swarm.paths import ROOT


@pytest.mark.parametrize(
    ("module", "name"),
    [
        ("net_util", "get_external_ip"),
        ("runtime.state.safe_session_state", "SafeSessionState.on_script_will_rerun"),
        ("runtime.scriptrunner_utils.script_requests", "ScriptRequests.on_scriptrunner_yield"),
        ("runtime.forward_msg_queue", "_LIFECYCLE_MSG_TYPES"),
    ],
)
def test_the_app_refuses_a_streamlit_that_lacks(module, name):
    code = f"import streamlit.{module} as it; del it.{name}; from swarm.server.patches import *; patch_streamlit()"
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True, check=False)
    assert f"cannot run on Streamlit {st.__version__}" in done.stderr


def test_only_the_minor_version_that_is_being_tested_is_allowed():
    major, minor = map(int, st.__version__.split(".")[:2])
    allowed = re.search(r"^streamlit(.*)", (ROOT / "requirements.txt").read_text("utf-8"), re.MULTILINE)[1]
    assert allowed == f">={major}.{minor},<{major}.{minor + 1}"
