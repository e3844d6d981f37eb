"""`kingpost reset-link`: a way back in for an administrator whom nobody else can reset."""

import argparse

from cli._errors import InputError
from cli._portal import add_data_folder, portal_settings
from web._admin.recovery import reset_link_for


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("email", help="the administrator's email address")
    add_data_folder(parser)
    parser.epilog = "Run it with the server's environment. Without KINGPOST_URL the link has no host name."


def run(arguments: argparse.Namespace) -> None:
    with portal_settings(arguments) as settings:
        try:
            print(reset_link_for(settings, arguments.email))
        except LookupError as error:
            raise InputError(str(error)) from error
