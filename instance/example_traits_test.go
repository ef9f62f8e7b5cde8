package instance_test

import (
	"fmt"
	"log"

	"github.com/jssp/jssp/instance"
)

func ExampleTraits() {
	in, err := instance.Taillard("ta01")
	if err != nil {
		log.Fatal(err)
	}
	shop := in.Shop()
	shop.Jobs[0].Release = 30
	later, err := instance.New(shop)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.Plain(), later.Plain())
	fmt.Println(later.Traits().Has(instance.Releases), later.Traits().Has(instance.Setups|instance.Calendars))
	// Output:
	// true false
	// true false
}
