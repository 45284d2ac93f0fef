-- Hitachi's European ROM, A02. lua/lcd/text/rom.lua explains the table.
return [==[
10  ▶ ◀ “ ” ⏫ ⏬ ● ↲ ↑ ↓ → ← ≤ ≥ ▲ ▼
20  SP ! " # $ % & ' ( ) * + , - . /
30  0 1 2 3 4 5 6 7 8 9 : ; < = > ?
40  @ AА BВ CС D EЕ F G HН I J KК L MМ N OО
50  PР Q R S TТ U V W XХ Y Z [ \ ] ^ _
60  ` a bЬ c d e f g h i j k l m n o
70  p q r s t u v w x y z { | } ~ ⌂
80  Б Д Ж З И Й Л П У Ц Ч Ш Щ Ъ Ы Э
90  α ♪ ΓГ π Σ∑ σ ♬ τ 🔔 Θθ ΩΩ δ ∞ ♥ ε ∩
A0  ‖⏸ ¡ ¢ £ ¤ ¥ ¦ § ƒ © ª « Ю Я ® ‘
B0  ° ± ² ³ ₧ µμ ¶ · ω ¹ º » ¼ ½ ¾ ¿
C0  À Á Â Ã Ä Å Æ Ç È É Ê Ë Ì Í Î Ï
D0  Ð Ñ Ò Ó Ô Õ Ö × ФΦØ Ù Ú Û Ü Ý Þ ß
E0  à á â ã ä å æ ç è é ê ë ì í î ï
F0  ð ñ ò ó ô õ ö ÷ ø ù ú û ü ý þ ÿ
]==]
