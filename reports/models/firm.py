"""The firm's own record."""

from django.db import models

from reports.exhibit.snapshot import FirmDetails


class Firm(models.Model):
    """The one firm that this installation serves."""

    name = models.CharField(max_length=200, blank=True)
    address = models.CharField(max_length=300, blank=True)
    logo_png = models.BinaryField(default=bytes)
    measure_wording = models.JSONField(default=dict)
    allows_self_approval = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.name

    @classmethod
    def current(cls) -> "Firm":
        return cls.objects.filter(pk=1).first() or cls(pk=1)

    def details(self, *, with_logo: bool) -> FirmDetails:
        return FirmDetails(self.name, self.address, bytes(self.logo_png) if with_logo else b"", self.measure_wording)
