"""The least that a slider can do."""

import streamlit as st

st.text(f"Value {st.slider('Value', 0.0, 1.0, 0.5, key='bare')}")
