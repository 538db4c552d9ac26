import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Applicant",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=200)),
                ("name_key", models.TextField(unique=True)),
                ("address", models.CharField(blank=True, max_length=300)),
                ("frn", models.CharField(blank=True, max_length=30, verbose_name="FCC registration number")),
            ],
        ),
        migrations.CreateModel(
            name="Station",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=160)),
                ("call_sign", models.CharField(blank=True, max_length=30)),
                ("file_number", models.CharField(blank=True, max_length=60)),
                ("kind", models.CharField(default="fixed", max_length=20)),
                ("address", models.CharField(blank=True, max_length=300)),
                ("latitude", models.FloatField(null=True)),
                ("longitude", models.FloatField(null=True)),
                ("ground_elevation_m", models.FloatField(null=True)),
                ("contact", models.CharField(blank=True, max_length=200)),
                ("own_measures", models.JSONField(default=list)),
                ("reasons", models.JSONField(default=dict)),
                ("archived", models.BooleanField(default=False)),
                ("version", models.PositiveIntegerField(default=1)),
                ("updated_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("findings", models.JSONField(default=list)),
                ("standing", models.CharField(default="empty", max_length=12)),
                ("antenna_count", models.PositiveIntegerField(default=0)),
                ("method_version", models.PositiveIntegerField(db_index=True, default=0)),
                ("name_key", models.TextField()),
                ("applicant_key", models.TextField(blank=True)),
                ("search_text", models.TextField()),
                (
                    "review_status",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("in_review", "In review"),
                            ("changes_requested", "Changes requested"),
                            ("approved", "Approved"),
                            ("changed", "Changed since approval"),
                        ],
                        default="draft",
                        max_length=20,
                    ),
                ),
                (
                    "applicant",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="stations",
                        to="stations.applicant",
                    ),
                ),
                (
                    "updated_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="SearchWord",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("word", models.CharField(db_index=True, max_length=40)),
                (
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="stations.station"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Antenna",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                ("inputs", models.JSONField()),
                ("results", models.JSONField()),
                ("method_version", models.PositiveIntegerField()),
                ("protection", models.JSONField(default=dict)),
                ("reasons", models.JSONField(default=dict)),
                ("version", models.PositiveIntegerField(default=1)),
                ("frequency_layout", models.PositiveIntegerField(default=1)),
                (
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="antennas", to="stations.station"
                    ),
                ),
            ],
            options={
                "ordering": ["position", "id"],
            },
        ),
        migrations.AddIndex(
            model_name="station",
            index=models.Index(fields=["name_key", "id"], name="station_by_name"),
        ),
        migrations.AddIndex(
            model_name="station",
            index=models.Index(fields=["call_sign", "id"], name="station_by_call_sign"),
        ),
        migrations.AddIndex(
            model_name="station",
            index=models.Index(fields=["updated_at", "id"], name="station_by_change"),
        ),
        migrations.AddIndex(
            model_name="station",
            index=models.Index(fields=["review_status", "updated_at", "id"], name="station_by_review_status"),
        ),
        migrations.AddIndex(
            model_name="station",
            index=models.Index(fields=["standing", "updated_at", "id"], name="station_by_standing"),
        ),
        migrations.AddIndex(
            model_name="station",
            index=models.Index(fields=["kind", "updated_at", "id"], name="station_by_kind"),
        ),
        migrations.AddIndex(
            model_name="station",
            index=models.Index(
                condition=models.Q(("archived", True)), fields=["updated_at", "id"], name="station_archived"
            ),
        ),
        migrations.AddConstraint(
            model_name="station",
            constraint=models.UniqueConstraint(fields=("applicant_key", "name_key"), name="station_name_once"),
        ),
    ]
