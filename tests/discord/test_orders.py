"""Writing, viewing, replacing and withdrawing orders."""

from tests.discord.server import fields, labels, privately, said, text_of


async def view(s, who):
    return privately(await s.slash(who, "fight status"))


async def test_the_receipt_says_how_each_slot_was_read(server):
    await server.skirmish()
    text = (
        "move 10 ft north, attack the ogre or else dodge, BA: hide, draw my sword. "
        "Reaction: Shield if I am hit"
    )
    receipt = await server.dm(server.ann, text)
    for part in (
        "Movement:** move 10 ft north",
        "Action:** attack Ogre; or else dodge",
        "Bonus action:** hide",
    ):
        assert part in receipt
    assert "Object:** draw my sword" in receipt and "when this creature is hit" in receipt


async def test_the_board_shows_who_has_sealed_and_nobody_else_sees_what(server):
    s = server
    await s.skirmish()
    await s.dm(s.ann, "juggle the pomegranate")
    await s.slash(s.ann, "order", text="throw the pomegranate at the ogre")
    assert s.line("Oren").startswith("✅") and s.line("Tamsin").startswith("✏️")
    assert "pomegranate" in await view(s, s.ann) and "pomegranate" in await s.dm(s.ann, "status")
    for other in (s.gm, s.ben, s.cat):
        await view(s, other)
        await s.slash(other, "fight log")
        assert "pomegranate" not in s.seen_by(other)


async def test_editing_the_dm_replaces_the_order_and_deleting_it_withdraws(server):
    s = server
    await s.skirmish()
    await s.dm(s.ann, "attack the ogre")
    await s.ann.user.edit(s.letter, "dash north")
    assert (
        "dash north" in await view(s, s.ann) and "attack" not in (await view(s, s.ann)).split("Reaction")[0]
    )
    await s.ann.user.delete(s.letter)
    assert s.line("Oren").startswith("✏️") and "Withdrawn" in text_of(s.dms(s.ann)[-1])


async def test_editing_last_rounds_dm_does_not_touch_this_round(server):
    s = server
    await s.skirmish()
    await s.dm(s.ann, "attack the ogre")
    old = s.letter
    await s.slash(s.gm, "fight resolve")
    await s.slash(s.gm, "next", all=True)
    await s.dm(s.ann, "dodge")
    await s.ann.user.edit(old, "dash north")
    assert "Too late" in text_of(s.dms(s.ann)[-1]) and "> dodge" in await view(s, s.ann)


async def test_the_form_holds_the_sealed_order_and_withdraw_takes_it_back(server):
    s = server
    await s.skirmish()
    await s.dm(s.ann, "attack the ogre")
    assert fields(await s.slash(s.ann, "order"))["text"]["value"] == "attack the ogre"
    assert "Withdrawn" in said(await s.press(s.ann, "Withdraw", s.dms(s.ann)[-1]))
    assert s.line("Oren").startswith("✏️")


async def test_the_gms_form_has_a_line_for_each_group_and_blank_lines_are_no_orders(server):
    s = server
    await s.skirmish()
    await s.slash(s.gm, "add", name="Goblin", count=3)
    form = await s.press(s.gm, "Write orders")
    assert fields(form)["text"]["value"] == "Ogre: \nGoblin: "
    receipt = privately(await s.submit(s.gm, form, text="Ogre: \nGoblin: attack Oren"))
    assert "Sealed for **Goblin 1–3**" in receipt and "Still without an order: **Ogre**" in receipt
    assert "❌" not in receipt


async def test_a_refused_order_can_be_sealed_anyway_and_is_flagged_when_revealed(server):
    s = server
    await s.skirmish()
    assert "unless he surrenders" in await s.dm(s.ann, "shoot the ogre unless he surrenders")
    assert "flagged" in said(await s.press(s.ann, "Seal it anyway", s.dms(s.ann)[-1]))
    await s.slash(s.gm, "fight resolve")
    assert "🚩" in s.last and "Next" in labels(s.messages()[-1])


async def test_a_stray_thanks_is_an_order_only_once_confirmed(server):
    s = server
    await s.skirmish()
    await s.dm(s.ann, "attack the ogre")
    assert "earlier order stands" in await s.dm(s.ann, "thanks!")
    assert "attack the ogre" in await view(s, s.ann)
    await s.press(s.ann, "Yes, seal it", s.dms(s.ann)[-1])
    assert "> thanks!" in await view(s, s.ann)


async def test_a_player_with_two_creatures_is_asked_whose_order_it_is(server):
    s = server
    await s.skirmish()
    await s.slash(s.ann, "join", name="Hound")
    assert "Whose order" in await s.dm(s.ann, "attack the ogre")
    await s.choose(s.ann, s.dms(s.ann)[-1], "Hound")
    assert s.line("Hound").startswith("✅") and s.line("Oren").startswith("✏️")


async def test_someone_in_two_fights_is_asked_which_unless_it_is_plain(server):
    s = server
    await s.skirmish(name="Mill")
    mill, s.channel = s.channel, s.guild.create_text_channel("crypt")
    await s.slash(s.gm, "fight start", name="Crypt")
    await s.slash(s.ann, "join", name="Sable")
    await s.slash(s.gm, "add", name="Ghoul")
    await s.slash(s.gm, "fight begin")
    assert "Which fight" in await s.dm(s.ann, "dodge")
    assert "Sealed for **Oren**" in said(await s.press(s.ann, "2. Mill", s.dms(s.ann)[-1]))
    assert s.line("Sable").startswith("✏️")
    assert "Sealed for **Sable**" in await s.dm(s.ann, "attack the ghoul")
    assert "Sealed for **Oren**" in said(await s.ann.user.slash("order", text="Oren: dash north"))
    s.channel = mill
    assert "dash north" in await view(s, s.ann)


async def test_a_change_restarts_the_wait_before_the_lock(server):
    s = server
    await s.skirmish()
    for who in (s.ann, s.ben, s.gm):
        await s.dm(who, "dodge")
    await s.wait(8)
    await s.dm(s.ann, "hide")
    await s.wait(8)
    assert "Initiative:" not in s.log
    await s.wait(8)
    assert "Every order is in" in s.log


async def test_rounds_without_any_order_pause_the_fight_and_an_order_resumes_it(server):
    s = server
    await s.skirmish(deadline="90s")
    for _ in range(5):
        await s.wait(95)
    assert "paused after 3 rounds" in s.last and "Round 4** · paused" in s.board
    await s.dm(s.ann, "dodge")
    assert "write your orders" in s.board


async def test_a_form_sent_after_the_lock_keeps_its_words_for_the_next_round(server):
    s = server
    await s.skirmish()
    await s.dm(s.ben, "dodge")
    form = await s.press(s.ann, "Write orders")
    await s.slash(s.gm, "fight resolve")
    late = await s.submit(s.ann, form, text="attack the ogre")
    assert "Too late" in privately(late)
    assert "kept for round 2" in said(await s.press(s.ann, "Seal it for round 2", late.response))


async def test_a_bystander_is_told_how_to_join(server):
    s = server
    await s.skirmish()
    assert "not in a fight" in await s.dm(s.cat, "attack the ogre")
    refusal = privately(await s.slash(s.cat, "order", text="attack the ogre"))
    assert "Press Join" in refusal and "> attack the ogre" in refusal


async def test_an_undone_wait_leaves_the_deadline_to_lock_the_round(server):
    s = server
    await s.skirmish(deadline="10m")
    for who in (s.ann, s.ben, s.gm):
        await s.dm(who, "dodge")
    await s.dm(s.ann, "withdraw")
    await s.wait(590)
    assert "Initiative:" not in s.log
    await s.wait(11)
    assert "The deadline has passed" in s.log
