import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Event",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("actor_id", models.BigIntegerField(null=True)),
                ("actor_name", models.TextField()),
                ("station_id", models.BigIntegerField(null=True)),
                ("summary", models.TextField()),
                ("changes", models.JSONField(default=list)),
                ("note", models.TextField(blank=True)),
                ("alters_exhibit", models.BooleanField(default=False)),
            ],
            options={
                "indexes": [models.Index(fields=["station_id", "id"], name="event_by_station")],
            },
        ),
    ]
