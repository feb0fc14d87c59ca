list = Liste de lecture
replay = Un livre à la fois
books = { $count ->
    [one] { $count } livre
   *[other] { $count } livres
}
wanted = À lire
reading = En cours
finished = Terminé
new-book = Ajouter un livre
title = Titre
link = Lien
status = État
add = Ajouter
lacks-title = Il faut un titre à ce livre.
empty = L’étagère est vide.
end = C’est tout.
