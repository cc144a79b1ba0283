"""Runs by `python -c`. Takes the guest, as probe.py compiled it, from the channel: the sandbox sees no file of ours."""

import sys

del sys.path[0]


def install(data: bytes) -> None:
    """Makes the guest importable. children.py runs this in other interpreters, so it uses no global of this file."""
    import marshal
    import sys

    codes = marshal.loads(data)
    spec_type = type(sys.__spec__)

    class Importer:
        def find_spec(self, name: str, *_: object) -> object:
            return spec_type(name, self, is_package="." not in name) if name in codes else None  # type: ignore[arg-type]

        def create_module(self, _: object) -> None:
            return None

        def exec_module(self, module: object) -> None:
            exec(codes[vars(module)["__name__"]], vars(module))

    sys.meta_path.insert(0, Importer())  # type: ignore[arg-type]


def boot() -> None:
    with open(3, "rb", buffering=0, closefd=False) as channel:
        size = int.from_bytes(channel.read(4), "little")
        data = b""
        while len(data) < size:
            data += channel.read(size - len(data)) or sys.exit(1)
    install(data)
    from satgrade_guest.serve import serve

    serve((install.__code__, data))


boot()
