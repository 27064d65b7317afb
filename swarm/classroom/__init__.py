"""Ask the class: a mailbox for hand-ins, its rules and its results. It knows nothing of Streamlit or of sockets."""
