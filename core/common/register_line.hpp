#pragma once

// One line of a registry: declares the function by which a file describes its method, function or set, and
// adds what that gives to the vector `all`. It must stand outside anonymous namespaces.
#define MINORANT_REGISTER(describe)            \
  extern decltype(all)::value_type describe(); \
  all.push_back(describe())
