-- Internal: the stand-ins that Unicode's data does not give, and those of its readings that are
-- wanted without utf8proc. Each word is a character and then what may stand for it. The lists run
-- from the least loss to the most, and within one the earlier is tried first.
--
-- Letters of other scripts stand in by shape and never by sound, as a mixture cannot be read. A sign
-- has no stand-in that is another sign with a meaning of its own.

---@type string[]
return {
  -- Twins, and the plain forms of quotes and dashes.
  [==[
  АA ВB ЕE ЅS ІI ЈJ КK МM НH ОO РP СC ТT ХX ЁË ЇÏ ГΓ ПΠ ФΦ ҮY ӀI ӒÄ ӦÖ
  аa еe ѕs іi јj оo рp сc уy хx ёë їï ѐè һh ӓä ӧö
  ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΥY ΧX ΪÏ ΫŸ ΓГ ΠП ΦФ οo όó
  ˚° ĐÐ ÐĐ ĸк кĸ µμ μµ ∑Σ Σ∑ ∆Δ ⅠI ⁄/ ∕/ ∶: ∗* ∣| ∼~ ►▶ ◄◀ ✔✓ ✘✗ ❤♥ ➔→ ⬅← ⬆↑ ⬇↓ ➡→ ⏵▶ ⏴◀
  ‐- ‑- ‒- –- —- ―- −- ־- ‘' ’' ‚' ‛' ʼ' ʻ' ′' ׳' “" ”" „" ‟" ″" ״"
  ｡。 ｢「 ｣」 ､、 ･・ ｦヲ ｧァ ｨィ ｩゥ ｪェ ｫォ ｬャ
  ｭュ ｮョ ｯッ ｰー ｱア ｲイ ｳウ ｴエ ｵオ ｶカ ｷキ ｸク
  ｹケ ｺコ ｻサ ｼシ ｽス ｾセ ｿソ ﾀタ ﾁチ ﾂツ ﾃテ ﾄト
  ﾅナ ﾆニ ﾇヌ ﾈネ ﾉノ ﾊハ ﾋヒ ﾌフ ﾍヘ ﾎホ ﾏマ ﾐミ
  ﾑム ﾒメ ﾓモ ﾔヤ ﾕユ ﾖヨ ﾗラ ﾘリ ﾙル ﾚレ ﾛロ ﾜワ
  ﾝン ﾞ゛ ﾟ゜
  ]==] .. ' \u{2126}\u{3A9} ',

  -- Signs that read as well in a plainer form.
  [==[
  «" »" ‹' ›' ´' …... …. •· •* ・· ·・ ¦| │| ─- ×x ÷/ ¡! ¿? ≈~ ±+/- ∓-/+ ≤<= ≥>= ↵↲ ↲↵ ♫♪ ♬♫
  ←<- →-> ↔<-> ⇐<= ⇒=> ©(c) ®(R) 、, 。. 「" 」" ー- ،, ؛; ؟? ٪% ℃°C ℉°F
  ]==],

  -- The same word or amount, a little worse spelt.
  [==[
  ßss ßβ ẞSS ÆAE æae ŒOE œoe ÞTh þth ÐD ðd đd ØO øo ĦH ħh ıi ĸk ĿL ŀl ŁL łl ŊN ŋn ŦT ŧt ſs ƒf
  ªa ºo ⁻¯ ¹^1 ²^2 ³^3 ¢c £GBP ¥JPY €EUR ₽RUB ₹INR ₴UAH ₪ILS ₩KRW ₺TRY °º °゜
  вB кk мM нH тT ьb Ьb УY ҐГ ґг ΛЛ ЛΛ пπ πп κк φф фφ єε εє ιi κk νv ρp υu χx
  ]==] .. ' \u{2126}Ohm ',

  -- A resemblance.
  [==[
  ßB °o ·* {( }) ←< →> ↑^ ↓v ↵< ▶> ◀< ▲^ ▼v ✓v ✗x ★* ○o ●* ◆* ■# □o ℃C ℉F
  б6 гr З3 з3 ИN иu пn Ч4 ч4 ШW шw Ъb ъb ЯR яR ЄE єe
  αa βB γy εe ηn μu πn σo ςc τt ωw
  ▁_ ▂_ ▃_ ▄_ ▅█ ▆█ ▇█ ▀- ░. ▒: ▓# █# ゛" ゜°
  ]==] .. " \u{5D5}I \u{5D7}n \u{5D9}' \u{5DF}| \u{5E1}o \u{5E2}y \u{5E9}w ",
}
