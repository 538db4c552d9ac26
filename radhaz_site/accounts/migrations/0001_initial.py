import django.contrib.auth.validators
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="User",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("password", models.CharField(max_length=128, verbose_name="password")),
                ("last_login", models.DateTimeField(blank=True, null=True, verbose_name="last login")),
                (
                    "username",
                    models.CharField(
                        max_length=150,
                        unique=True,
                        validators=[django.contrib.auth.validators.UnicodeUsernameValidator()],
                    ),
                ),
                ("full_name", models.CharField(help_text="As it prints in a certification.", max_length=120)),
                ("title", models.CharField(blank=True, help_text="Such as Senior RF Engineer.", max_length=120)),
                (
                    "email",
                    models.EmailField(blank=True, help_text="For review notices and password resets.", max_length=254),
                ),
                (
                    "is_consultant",
                    models.BooleanField(default=False, verbose_name="Consultant: edits stations and submits exhibits"),
                ),
                (
                    "is_reviewer",
                    models.BooleanField(default=False, verbose_name="Reviewer: approves exhibits or sends them back"),
                ),
                ("is_staff", models.BooleanField(default=False, verbose_name="Staff: downloads approved exhibits")),
                (
                    "is_administrator",
                    models.BooleanField(default=False, verbose_name="Administrator: manages accounts and the firm"),
                ),
                ("is_active", models.BooleanField(default=True, verbose_name="Active: may sign in")),
            ],
            options={
                "abstract": False,
            },
        ),
    ]
