#include "language/vocabulary.hpp"

#include <array>
#include <limits>
#include <numbers>

#include "common/message.hpp"

namespace minorant {
namespace {

constexpr auto kGreek = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"α", "alpha"}, {"β", "beta"},  {"γ", "gamma"}, {"δ", "delta"}, {"ε", "epsilon"}, {"ϵ", "epsilon"},
    {"ζ", "zeta"},  {"η", "eta"},   {"θ", "theta"}, {"ϑ", "theta"}, {"κ", "kappa"},   {"λ", "lambda"},
    {"μ", "mu"},    {"µ", "mu"},    {"ν", "nu"},    {"ξ", "xi"},    {"π", "pi"},      {"ρ", "rho"},
    {"σ", "sigma"}, {"τ", "tau"},   {"φ", "phi"},   {"ϕ", "phi"},   {"χ", "chi"},     {"ψ", "psi"},
    {"ω", "omega"}, {"Γ", "Gamma"}, {"Δ", "Delta"}, {"Θ", "Theta"}, {"Λ", "Lambda"},  {"Ξ", "Xi"},
    {"Π", "Pi"},    {"Σ", "Sigma"}, {"Φ", "Phi"},   {"Ψ", "Psi"},   {"Ω", "Omega"},   {"eps", "epsilon"},
});

}  // namespace

std::string_view greek_name(std::string_view word) {
  if (word.size() < 2) return {};
  const std::string_view plain = word.starts_with("var") && word.size() > 5 ? word.substr(3) : word;
  for (const auto& [letter, name] : kGreek) {
    if ((word[0] == letter[0] && word == letter) || (plain[0] == name[0] && plain == name)) return name;
  }
  return {};
}

bool is_one_letter(std::string_view word) {
  const bool is_wide = word.size() == 2 && static_cast<unsigned char>(word[0]) >= 0xC0;
  return (word.size() == 1 && word[0] >= 'A' && word != "_") || is_wide || !greek_name(word).empty();
}

bool is_customary_index(std::string_view name) {
  return name.size() == 1 && std::string_view("ijklt").find(name) != std::string_view::npos;
}

bool is_reduction(std::string_view name) {
  return name == "sum" || name == "mean" || name == "max" || name == "min" || name == "prod";
}

std::string capital_of(std::string_view name) {
  std::string capital(greek_name(name).empty() ? name : greek_name(name));
  if (!is_one_letter(name) || capital[0] < 'a' || capital[0] > 'z') return "";
  capital[0] = static_cast<char>(capital[0] - 'a' + 'A');
  return capital;
}

std::optional<double> constant_named(std::string_view name) {
  if (name == "pi" || name == "π") return std::numbers::pi;
  if (name == "inf" || name == "Inf") return std::numeric_limits<double>::infinity();
  return std::nullopt;
}

std::string spelling_key(std::string_view name) {
  const std::size_t end = name.find_first_of("_0123456789");
  const std::string_view head = name.substr(0, end);
  std::string key(greek_name(head).empty() ? head : greek_name(head));
  if (const std::string_view first = name.substr(0, 2);
      !greek_name(first).empty() && is_one_letter(first) && static_cast<unsigned char>(first[0]) >= 0xC0) {
    key = std::string(greek_name(first)) + std::string(head.substr(2));
  }
  if (end == std::string_view::npos) return key;
  const bool is_numbered = name.find_first_not_of("0123456789", end + 1) == std::string_view::npos;
  return key.append(name.substr(is_numbered && name[end] == '_' && end + 1 < name.size() ? end + 1 : end));
}

void Vocabulary::add(const std::string& name, Role role) {
  if (role == Role::kCallable) callables_.insert(name);
  if (!roles_.emplace(name, role).second || (role != Role::kData && role != Role::kVariable)) return;
  has_variables_ = has_variables_ || role == Role::kVariable;
  has_signed_names_ = has_signed_names_ || name.ends_with("_minus") || name.ends_with("_plus");
  const auto [entry, is_new] = by_key_.emplace(spelling_key(name), name);
  if (!is_new) entry->second.clear();
  const std::size_t digits = name.find_last_not_of("0123456789") + 1;
  if (digits > 0 && digits < name.size())
    family_heads_.insert(spelling_key(name.substr(0, digits - (name[digits - 1] == '_' ? 1 : 0))));
}

std::optional<Role> Vocabulary::role_of(const std::string& name) const {
  const std::optional<Role> outer = outer_ != nullptr ? outer_->role_of(name) : std::nullopt;
  const auto found = roles_.find(name);
  return (outer && outer != Role::kIndex) || found == roles_.end() ? outer : found->second;
}

bool Vocabulary::defines(const std::string& name) const {
  const std::optional<Role> role = role_of(name);
  return role == Role::kData || role == Role::kVariable;
}

std::string Vocabulary::name_spelt(const std::string& word) const {
  if (role_of(word).value_or(Role::kIndex) != Role::kIndex) return word;
  const auto found = by_key_.find(spelling_key(word));
  if (found != by_key_.end()) return found->second;
  return outer_ != nullptr ? outer_->name_spelt(word) : "";
}

std::string Vocabulary::member(const std::string& head, double number) const {
  return heads_family(head) ? name_spelt(head + "_" + format_number(number)) : "";
}

int Vocabulary::count_members(const std::string& head) const {
  int count = 0;
  while (!member(head, count + 1).empty()) ++count;
  return count;
}

bool Vocabulary::heads_family(const std::string& head) const {
  return family_heads_.count(spelling_key(head)) > 0 || (outer_ != nullptr && outer_->heads_family(head));
}

}  // namespace minorant
