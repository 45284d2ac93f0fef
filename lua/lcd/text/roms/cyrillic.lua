-- The English-Russian ROM. lua/lcd/text/rom.lua explains the table.
return [==[
20  SP ! " # $ % & ' ( ) * + , - . /
30  0 1 2 3 4 5 6 7 8 9 : ; < = > ?
40  @ AА BВ CС D EЕ F G HН I J KК L MМ N OО
50  PР Q R S TТ U V W XХ Y Z [ -- ] ^ _
60  ` aа bЬ cс d eе f g h i j k l m n oо
70  pр q r s t u v w xх yу z -- -- -- ↵ --
A0  Б Г Ё Ж З И Й Л П У Ф Ч Ш Ъ Ы Э
B0  Ю Я б в г ё ж з и й к л м н п т
C0  ч ш ъ ы ь э ю я « » -- ” -- ¿ -- £
D0  -- -- -- -- -- -- -- Ⅰ Ⅱ ↑ ↓ ⇤ ⇥ -- -- --
E0  Д Ц Щ д ф ц щ -- -- -- é ç -- 🔔 -- ○
F0  ¼ ⅓ ½ ¾ -- -- -- -- -- -- -- -- -- § ¶ █
]==]
