"""Logging in to Discord, and saying in a line why that failed."""

import aiohttp
import click
import discord

from bot import create_bot
from bot.cli.console import Failure
from bot.client import PERMISSIONS
from bot.settings import Settings
from bot.store.database import Unusable
from bot.tuning import tune

WHERE_TOKENS_ARE = "A token is on your application's Bot page at https://discord.com/developers/applications"
_AUTHENTICATION_FAILED = 4004


async def stay_connected(token: str, settings: Settings) -> None:
    rejected = Failure(f"Discord rejected DISCORD_TOKEN. {WHERE_TOKENS_ARE}")
    try:
        await _serve(token, settings)
    except discord.LoginFailure:
        raise rejected from None
    except discord.ConnectionClosed as error:
        if error.code == _AUTHENTICATION_FAILED:
            raise rejected from None
        raise Failure(f"Discord closed the connection with code {error.code}.") from None
    except discord.HTTPException as error:
        # An outage answers with a whole page of HTML.
        raise Failure(f"Discord answered with status {error.status}: {error.text[:200]}") from None
    except (aiohttp.ClientError, discord.GatewayNotFound, ConnectionError, TimeoutError) as error:
        raise Failure(f"Cannot reach Discord. Check the network. ({str(error) or 'Timed out'})") from None
    except Unusable as error:
        raise Failure(str(error)) from None


async def _serve(token: str, settings: Settings) -> None:
    database, open5e = (
        settings.database,
        None if settings.open5e_url.lower() == "off" else settings.open5e_url,
    )
    async with create_bot(database=database, open5e=open5e) as client:
        client.shard_as_advised()
        client.keep_days = settings.keep_days
        await client.login(token)
        assert client.application_id is not None
        click.echo(f"Logged in as {client.user}. Fights are kept in {database}")
        click.echo(f"Invite it: {discord.utils.oauth_url(client.application_id, permissions=PERMISSIONS)}")
        # Not before now, so that a failed login prints its one line and no more.
        discord.utils.setup_logging()
        tune(client)
        await client.connect()
