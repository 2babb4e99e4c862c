"""Pages as the JSON that assets/scripts/page draws. Workers run this, so it has no Streamlit."""
