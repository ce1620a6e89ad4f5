#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/message.hpp"

namespace minorant {

// The known word that `word` is most likely a slip for, or nothing if none is close.
std::string nearest_word(std::string_view word, const std::vector<std::string_view>& known);

// With that suggestion, or else all the choices.
Message unknown_word(std::string_view word, const std::vector<std::string_view>& known);

std::string join_words(const std::vector<std::string_view>& words);

// Text cut to a length that fits in a message, between characters.
std::string abridge(std::string_view text);

}  // namespace minorant
