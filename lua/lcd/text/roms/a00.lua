-- The Japanese ROM, A00. lua/lcd/text/rom.lua explains the table.
return [==[
20  SP ! " # $ % & ' ( ) * + , - . /
30  0 1 2 3 4 5 6 7 8 9 : ; < = > ?
40  @ A B C D E F G H I J K L M N O
50  P Q R S T U V W X Y Z [ ¥ ] ^ _
60  ` a b c d e f g h i j k l m n o
70  p q r s t u v w x y z { | } → ←
A0  -- 。｡ 「｢ 」｣ 、､ ・·･ ヲｦ ァｧ ィｨ ゥｩ ェｪ ォｫ ャｬ ュｭ ョｮ ッｯ
B0  ーｰ アｱ イｲ ウｳ エｴ オｵ カｶ キｷ クｸ ケｹ コｺ サｻ シｼ スｽ セｾ ソｿ
C0  タﾀ チﾁ ツﾂ テﾃ トﾄ ナﾅ ニﾆ ヌﾇ ネﾈ ノﾉ ハﾊ ヒﾋ フﾌ ヘﾍ ホﾎ マﾏ
D0  ミﾐ ムﾑ メﾒ モﾓ ヤﾔ ユﾕ ヨﾖ ラﾗ リﾘ ルﾙ レﾚ ロﾛ ワﾜ ンﾝ ゛ﾞ °゜ﾟ
E0  α ä β ε μµ σ ρ g √  j ˣ ¢ Ⱡ£ ñ ö
F0  p q θΘ ∞ ΩΩ ü Σ∑ π  y 千 万 円 ÷ -- █
]==]
