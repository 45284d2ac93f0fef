-- Internal: the nearest character to show for one that cannot be drawn. It may need one itself.
local unicode = require('lcd.unicode')

-- Pairs of a character and its stand-in.
local PAIRS = [==[
  \/ {( }) |! ~- ¡! ¢c £L ¤o ¥Y ¦| §S ¨" ©c ªa «< ¬- ®R ¯- °o ±+ ²2 ³3 ´' µu ¶P ·. ¸, ¹1 ºo »>
  ÆA ÐD ×x ØO ÞP ßs æa ðd ÷/ øo þp ĐD đd ĦH ħh ıi ĲI ĳi ĸk ĿL ŀl ŁL łl ŉn ŊN ŋn ŒO œo ŦT ŧt ſs ƒf
  АA БB ВB ГG ДD ЕE ЖZ ЗZ ИI КK ЛL МM НH ОO ПP РP СC ТT УY ФF ХX ЦC ЧC ШS ЩS Ъ' ЫY Ьb ЭE ЮU ЯR
  аa бb вv гg дd еe жz зz иi кk лl мm нn оo пp рp сc тt уy фf хx цc чc шs щs ъ' ыy ьb эe юu яr
  ЄE ЅS ІI ЈJ ҐГ єe ѕs іi јj ґг ЂD ђd ЉЛ љл ЊН њн ЋC ћc ЏЦ џц
  ΑA ΒB ΓG ΔD ΕE ΖZ ΗH ΘO ΙI ΚK ΛL ΜM ΝN ΞX ΟO ΠP ΡP ΣS ΤT ΥY ΦF ΧX ΨY ΩO
  αa βb γg δd εe ζz ηn θo ιi κk λl μu νv ξx οo πp ρp ςs σs τt υu φf χx ψy ωw
  ‐- ‑- ‒- –- —- ―- −- ‘' ’' ‚, ′' “" ”" „" ″" ‹< ›> •* …. †+ ‰% €E ₽P №N ⁄/ ∑Σ ∆Δ ≈~ ≠# ≤< ≥>
  ←< →> ↑^ ↓v ↵< ↲< ▶> ◀< ►▶ ◄◀ ▲^ ▼v ─- │| ✓v ✔✓ ✗x ★* ○o ●* ◆* ■# □o
  ▁_ ▂_ ▃_ ▄= ▅= ▆█ ▇█ ▀- ░. ▒: ▓# █#
  ｡。 ｢「 ｣」 ､、 ･・ ｦヲ ｧァ ｨィ ｩゥ ｪェ ｫォ ｬャ
  ｭュ ｮョ ｯッ ｰー ｱア ｲイ ｳウ ｴエ ｵオ ｶカ ｷキ ｸク
  ｹケ ｺコ ｻサ ｼシ ｽス ｾセ ｿソ ﾀタ ﾁチ ﾂツ ﾃテ ﾄト
  ﾅナ ﾆニ ﾇヌ ﾈネ ﾉノ ﾊハ ﾋヒ ﾌフ ﾍヘ ﾎホ ﾏマ ﾐミ
  ﾑム ﾒメ ﾓモ ﾔヤ ﾕユ ﾖヨ ﾗラ ﾘリ ﾙル ﾚレ ﾛロ ﾜワ
  ﾝン ﾞ゛ ﾟ゜
]==]

local FIRST_HIRAGANA, LAST_HIRAGANA, TO_KATAKANA = 0x3041, 0x3096, 0x60
local FIRST_WIDE_ASCII, LAST_WIDE_ASCII, TO_ASCII = 0xFF01, 0xFF5E, -0xFEE0
local OHM, OMEGA, SPACE = 0x2126, 0x3A9, 0x20

local listed = { [OHM] = OMEGA }
for both in PAIRS:gmatch('[^ \n]+') do
  local character, stand_in = utf8.codepoint(both, 1, -1)
  listed[character] = stand_in
end
for _, space in utf8.codes('\u{A0}\u{1680}\u{2028}\u{2029}\u{202F}\u{205F}\u{3000}') do
  listed[space] = SPACE
end
for space = 0x2000, 0x200A do
  listed[space] = SPACE
end

---@param code_point integer
---@return integer?
return function(code_point)
  if code_point >= FIRST_HIRAGANA and code_point <= LAST_HIRAGANA then
    return code_point + TO_KATAKANA
  elseif code_point >= FIRST_WIDE_ASCII and code_point <= LAST_WIDE_ASCII then
    return code_point + TO_ASCII
  end
  return listed[code_point] or (unicode.decompose(code_point))
end
