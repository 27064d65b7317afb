"""What the server does besides running Streamlit's pages."""
