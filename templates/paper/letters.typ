// A trial page, to learn whether this machine's fonts have some letters.
#import "page.typ": data, lettering

#set document(date: datetime(year: 2000, month: 1, day: 1))
#lettering(data.letters.join(" "))
