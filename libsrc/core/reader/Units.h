// Units by name, as in `nu [mm^2/s] 1;` and `nu 1 [cSt];`.
#pragma once

#include "core/Dictionary.h"

namespace spindrift
{

// Turns the names in square brackets into powers of kg, m and s, and sets the item's value to the
// factor that gives SI. Names that are not known stay, for whoever reads the entry to refuse.
void resolveUnits(Item& dimensions);

// Takes an entry's number or vector to SI, with its dimensions in front of it.
void convertToSI(Entry& entry);

bool hasUnitNames(const Item& dimensions);
std::vector<std::string> unitNames();

} // namespace spindrift
