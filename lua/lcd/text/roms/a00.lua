-- The Japanese ROM, A00. lua/lcd/text/rom.lua explains the table.
return [==[
20  SP ! " # $ % & ' ( ) * + , - . /
30  0 1 2 3 4 5 6 7 8 9 : ; < = > ?
40  @ A B C D E F G H I J K L M N O
50  P Q R S T U V W X Y Z [ ¥ ] ^ _
60  ` a b c d e f g h i j k l m n o
70  p q r s t u v w x y z { | } → ←
A0  -- ｡。 ｢「 ｣」 ､、 ･・· ｦヲ ｧァ ｨィ ｩゥ ｪェ ｫォ ｬャ ｭュ ｮョ ｯッ
B0  ｰー ｱア ｲイ ｳウ ｴエ ｵオ ｶカ ｷキ ｸク ｹケ ｺコ ｻサ ｼシ ｽス ｾセ ｿソ
C0  ﾀタ ﾁチ ﾂツ ﾃテ ﾄト ﾅナ ﾆニ ﾇヌ ﾈネ ﾉノ ﾊハ ﾋヒ ﾌフ ﾍヘ ﾎホ ﾏマ
D0  ﾐミ ﾑム ﾒメ ﾓモ ﾔヤ ﾕユ ﾖヨ ﾗラ ﾘリ ﾙル ﾚレ ﾛロ ﾜワ ﾝン ﾞ゛ ﾟ゜°
E0  α ä β ε μµ σ ρ g √  j ˣ ¢ Ⱡ£ ñ ö
F0  p q θΘ ∞ ΩΩ ü Σ∑ π  y 千 万 円 ÷ -- █
]==]
