"""The Python side of the sandbox: it runs an encoder, and stands in for PySAT so that the host does the solving."""
