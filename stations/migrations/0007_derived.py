"""An existing station starts with nothing stored: it is computed when asked for, and stored by its next save."""

from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("stations", "0006_fill_headline_figures")]
    operations = [migrations.AddField("station", "derived", models.BinaryField(db_default=b"", default=b""))]
