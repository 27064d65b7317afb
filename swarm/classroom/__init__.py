"""The rules and results of Ask the class, where students answer by phone. It uses no Streamlit and no sockets."""
