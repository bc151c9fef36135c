"""What every kind of certificate has in common: a claim, a check, and a file format."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, Self

from orientable.common.errors import InputError
from orientable.common.limits import integer
from orientable.formats.exact_json import certificate_field


class FlawError(Exception):
    """The certificate is well formed, but does not prove its claim."""


@dataclass(frozen=True)
class Finding:
    """The outcome of checking a `Certificate`, a `TheoremCertificate` or a `CentreCertificate`.

    It is true if the claim is proved. A false outcome means that the certificate fails to prove its
    claim, and not that the claim is false.

    Attributes
    ----------
    flaw : str
        Where the proof fails, in words. It is empty if the proof holds.
    """

    flaw: str = ""

    def __bool__(self) -> bool:
        return not self.flaw


class BaseCertificate(ABC):
    """A claim about the longest period, with the data from which to check it."""

    FORMAT: ClassVar[str]  # the field "format" of the file
    VERSIONS: ClassVar[tuple[int, ...]] = (1,)

    @property
    @abstractmethod
    def claim(self) -> str:
        """The statement that the certificate is meant to prove, in words."""

    def check(self) -> Finding:
        """Check that the certificate proves its `claim`, in exact arithmetic and with no solver.

        Returns
        -------
        Finding
            It is true if the claim is proved. Otherwise its `flaw` says where the proof fails.

        Raises
        ------
        InputError
            If the certificate is malformed.
        LimitError
            If the certificate is too large, or the check would take too many steps.

        Examples
        --------
        >>> from dataclasses import replace
        >>> certificate = generate(q=3, n=3).certificate
        >>> bool(certificate.check())
        True
        >>> replace(certificate, bound=5).check()
        Finding(flaw='the certificate proves the bound 9, not 5')
        """
        try:
            self._prove()
        except FlawError as flaw:
            return Finding(str(flaw))
        return Finding()

    def as_dict(self) -> dict[str, Any]:
        """Return the certificate as plain data, in the format of its JSON file."""
        return {"format": self.FORMAT, "version": self._version()} | self._fields()

    @classmethod
    def from_dict(cls, data: object) -> Self:
        """Read the result of `as_dict`, or raise `InputError` if it is malformed.

        Only the form of the data is checked. Call `check` to test the mathematics.
        """
        if not isinstance(data, Mapping) or data.get("format") != cls.FORMAT:
            raise InputError(f'this is not a {cls.__name__}: it lacks "format": "{cls.FORMAT}"')
        version = integer(certificate_field(data, "version"), "version")
        if version not in cls.VERSIONS:
            known = ", ".join(map(str, cls.VERSIONS))
            raise InputError(
                f"the certificate has version {version}, but this release reads only {known}"
            )
        return cls._from_fields(data)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.claim}>"

    @abstractmethod
    def _prove(self) -> None:
        """Raise `FlawError` unless the claim is proved."""

    @abstractmethod
    def _fields(self) -> dict[str, Any]:
        """The fields of the file, after its format and its version."""

    @classmethod
    @abstractmethod
    def _from_fields(cls, data: Mapping[str, Any]) -> Self:
        """Read a file whose format and version are known to be right."""

    @abstractmethod
    def _claim_as_dict(self) -> dict[str, Any]:
        """The figures in the claim."""

    def _version(self) -> int:
        return self.VERSIONS[-1]

    def _report(self) -> dict[str, Any]:
        """Check the certificate, and give the claim and the outcome as plain data."""
        return self._report_of(self.check())

    def _report_of(self, finding: Finding) -> dict[str, Any]:
        return self._claim_as_dict() | {"valid": bool(finding), "reason": finding.flaw or None}

    def _reread(self) -> Self:
        """A copy that has passed the tests on a file, which one built by hand has not."""
        try:
            data = self.as_dict()
        except (TypeError, ValueError) as error:
            raise InputError(f"a field of the certificate has the wrong shape: {error}") from None
        return self.from_dict(data)
