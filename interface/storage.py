from .algebra.certificates import Certificate
from .files import PathLike, parse_json, read_bytes


def load_certificate(path: PathLike) -> Certificate:
    return Certificate.from_dict(parse_json(read_bytes(path)))
