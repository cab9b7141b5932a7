"""Checks a Telegram token and its bot's settings, without disturbing a running bot."""

from telegram.error import InvalidToken, TelegramError

from adapters.connections import Connection, Diagnosis
from adapters.telegram.sending import make_bot


async def diagnose(connection: Connection) -> list[Diagnosis]:
    bot = make_bot(connection)
    try:
        await bot.initialize()
        webhook = await bot.get_webhook_info()
    except InvalidToken:
        remedy = "Copy TELEGRAM_BOT_TOKEN again from @BotFather (/mybots, API Token)."
        return [Diagnosis("Telegram token", False, "rejected", remedy)]
    except TelegramError as error:
        remedy = f"Check that this machine can reach {connection.api_url}."
        return [Diagnosis("Telegram", False, f"cannot be reached ({error.message})", remedy)]
    finally:
        await bot.shutdown()

    found = [Diagnosis("Telegram token", True, f"belongs to @{bot.username}")]
    if not bot.bot.can_join_groups:
        remedy = "Send /setjoingroups to @BotFather and choose Enable."
        found.append(Diagnosis("Telegram groups", False, "the bot cannot be added to groups", remedy))
    if bot.bot.can_read_all_group_messages:
        remedy = "Send /setprivacy to @BotFather, choose Enable, then add the bot to its groups again."
        found.append(Diagnosis("Telegram privacy mode", False, "off: it receives all group talk", remedy))
    else:
        found.append(Diagnosis("Telegram privacy mode", True, "on"))
    if webhook.url:
        remedy = "Serving removes the webhook. If another program relies on it, make a new bot for Shikkuri."
        found.append(Diagnosis("Telegram webhook", False, "messages go to a webhook", remedy))
    return found
