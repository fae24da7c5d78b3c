#include "io/text/yaml.hpp"

#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <istream>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/limits.hpp"
#include "eddyline/io/text.hpp"

namespace eddyline::io::yaml {
namespace {

struct Extent {
  std::size_t nodes = 1, bytes = 0, depth = 0;
};

Extent extent_of(const Node& node) {
  Extent extent{.bytes = sizeof(Node) + node.key.size() + node.text.size()};
  for (const Node& item : node.items) {
    const Extent inner = extent_of(item);
    extent.nodes += inner.nodes;
    extent.bytes += inner.bytes;
    extent.depth = std::max(extent.depth, inner.depth + 1);
  }
  return extent;
}

/// Builds the tree from the parser's events. It also feeds the parser its text, because the parser
/// holds a whole [...] in memory before the first event, and only its source can stop it.
class TreeBuilder : public YAML::EventHandler, public std::streambuf {
 public:
  TreeBuilder(std::string_view text, const std::string& origin) : unread_(text), origin_(origin) {}

  Node take_root() { return std::exchange(root_, {}); }

  [[noreturn]] void fail(int line, const std::string& cause) const {
    throw InputError(fmt::format("{}:{}: {}", origin_, line, cause));
  }

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    add(start(Node::Kind::null, mark), anchor);
  }
  void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                const std::string& value) override {
    Node node = start(Node::Kind::scalar, mark);
    node.text = value;
    add(std::move(node), anchor);
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const int line = start(Node::Kind::null, mark).line;
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) fail(line, "an alias stands within its own anchor");
    if (++aliases_ > limits::yaml_aliases) {
      fail(line, fmt::format("more than the limit of {} aliases", limits::yaml_aliases));
    }
    Node node = copy(found->second);
    node.line = line;
    add(std::move(node), YAML::NullAnchor);
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open(start(Node::Kind::list, mark), anchor);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open(start(Node::Kind::map, mark), anchor);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 protected:
  int_type underflow() override {
    if (unread_.empty()) return traits_type::eof();
    if (read_ahead_ > limits::yaml_value_bytes) {
      fail(line_, fmt::format("the next value, [...] or {{...}} is longer than the limit of {} MiB",
                              limits::yaml_value_bytes / limits::mebibyte));
    }
    block_ = unread_.substr(0, 4096);
    unread_.remove_prefix(block_.size());
    read_ahead_ += block_.size();
    setg(block_.data(), block_.data(), block_.data() + block_.size());
    return traits_type::to_int_type(block_.front());
  }

 private:
  struct Collection {
    Node node;
    YAML::anchor_t anchor = YAML::NullAnchor;
    std::optional<Node> key;  ///< that waits for its value
  };

  void check_size(std::size_t depth) const {
    if (nodes_ > limits::yaml_nodes) {
      fail(line_, fmt::format("more than the limit of {} values", limits::yaml_nodes));
    }
    if (open_.size() + depth > limits::yaml_depth) {
      fail(line_, fmt::format("nesting deeper than the limit of {}", limits::yaml_depth));
    }
  }

  Node start(Node::Kind kind, const YAML::Mark& mark) {
    read_ahead_ = 0;
    line_ = mark.line + 1;
    return {.kind = kind, .line = line_};
  }

  Node copy(const Node& node) {
    const Extent extent = extent_of(node);
    nodes_ += extent.nodes;
    copied_bytes_ += extent.bytes;
    if (copied_bytes_ > limits::yaml_alias_bytes) {
      fail(line_, fmt::format("anchors and aliases expand past the limit of {} MiB",
                              limits::yaml_alias_bytes / limits::mebibyte));
    }
    check_size(extent.depth);
    return node;
  }

  void open(Node node, YAML::anchor_t anchor) {
    check_size(1);
    open_.push_back({std::move(node), anchor});
  }

  void close() {
    Collection done = std::move(open_.back());
    open_.pop_back();
    if (done.node.is_map()) settle_keys(done.node);
    done.node.items.shrink_to_fit();
    add(std::move(done.node), done.anchor);
  }

  void add(Node node, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) anchors_[anchor] = copy(node);
    if (open_.empty()) {
      root_ = std::move(node);
      return;
    }
    Collection& parent = open_.back();
    if (parent.key) {
      node.key = std::move(parent.key->text);
      node.line = parent.key->line;
      parent.key.reset();
    } else if (parent.node.is_map()) {
      if (!node.is_scalar()) fail(node.line, "expected a name as the key");
      parent.key = std::move(node);
      return;
    }
    ++nodes_;
    check_size(0);
    parent.node.items.push_back(std::move(node));
  }

  /// Refuses a repeated key, and brings in the keys of `<<` that the map does not have itself.
  void settle_keys(Node& map) const {
    std::set<std::string> seen;
    for (const Node& item : map.items) {
      if (!seen.insert(item.key).second) {
        fail(item.line, "the key " + in_quotes(item.key) + " is given twice");
      }
    }
    const auto merge = std::ranges::find(map.items, "<<", &Node::key);
    if (merge == map.items.end()) return;
    std::vector<Node> sources;
    if (merge->is_list()) {
      sources = std::move(merge->items);
    } else {
      sources.push_back(std::move(*merge));
    }
    map.items.erase(merge);
    for (Node& source : sources) {
      if (!source.is_map()) fail(source.line, "expected a mapping after <<");
      for (Node& item : source.items) {
        if (seen.insert(item.key).second) map.items.push_back(std::move(item));
      }
    }
  }

  std::string_view unread_;
  const std::string& origin_;
  std::string block_;
  std::size_t read_ahead_ = 0, nodes_ = 0, aliases_ = 0, copied_bytes_ = 0;
  int line_ = 1;
  std::vector<Collection> open_;
  std::map<YAML::anchor_t, Node> anchors_;
  Node root_;
};

bool is_indented_with_tabs(std::string_view text, int line) {
  for (int i = 1; i < line; ++i) text.remove_prefix(text.find('\n') + 1);
  const std::size_t first = text.find_first_not_of(' ');
  return first != std::string_view::npos && text[first] == '\t';
}

}  // namespace

const Node* Node::find(std::string_view name) const {
  const auto found = std::ranges::find(items, name, &Node::key);
  return is_map() && found != items.end() ? &*found : nullptr;
}

Node parse(std::string_view text, const std::string& origin) {
  TreeBuilder builder(text, origin);
  std::istream stream(&builder);
  try {
    YAML::Parser parser(stream);
    parser.HandleNextDocument(builder);
    Node root = builder.take_root();
    parser.HandleNextDocument(builder);
    if (const Node extra = builder.take_root(); !extra.is_null() || parser) {
      builder.fail(std::max(extra.line, 1), "not valid YAML: text follows the end of the document");
    }
    return root;
  } catch (const YAML::Exception& error) {
    const int line = std::max(error.mark.line + 1, 1);
    builder.fail(
        line, "not valid YAML: " +
                  (is_indented_with_tabs(text, line) ? "indent with spaces, not tabs" : error.msg));
  }
}

std::string quote(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') quoted += '\\';
    if (static_cast<unsigned char>(c) < ' ' || c == 0x7F) {
      quoted += fmt::format("\\x{:02x}", static_cast<int>(c));
    } else {
      quoted += c;
    }
  }
  return quoted + '"';
}

}  // namespace eddyline::io::yaml
