-- What every known ROM has in common, for a module whose ROM is not known.
return [==[
20  SP ! " # $ % & ' ( ) * + , - . /
30  0 1 2 3 4 5 6 7 8 9 : ; < = > ?
40  @ A B C D E F G H I J K L M N O
50  P Q R S T U V W X Y Z [ -- ] ^ _
60  ` a b c d e f g h i j k l m n o
70  p q r s t u v w x y z -- -- -- -- --
]==]
