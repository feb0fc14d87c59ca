list = Reading list
replay = One book at a time
books = { $count ->
    [one] One book
   *[other] { $count } books
}
wanted = Want to read
reading = Reading now
finished = Finished
new-book = Add a book
title = Title
link = Link
status = Status
add = Add
lacks-title = A book needs a title.
empty = The shelf is empty.
end = That is all.
